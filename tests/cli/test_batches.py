import subprocess
import sys
from pathlib import Path

from colorpicker.formats import load
from tests.samples import SPRITE_PNG


def names(folder):
    return sorted(path.name for path in Path(folder).iterdir())


def test_a_batch_carries_on_past_a_bad_file(run):
    printed = run("effect complement sprite.png bad.png photo.png --output-dir out", status=1)
    assert (names("out"), printed.err.count("bad.png")) == (["photo.png", "sprite.png"], 1)
    run("effect complement photo.png -o alone.png")
    assert Path("out/photo.png").read_bytes() == Path("alone.png").read_bytes()


def test_a_terminal_shows_progress(run, monkeypatch):
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert "] 1/1" in run("edit sprite.png --output-dir out").err


def test_one_palette_is_shared(run):
    run("quantize sprite.png photo.png --colors 8 --shared --output-dir out")
    run("quantize sprite.png photo.png --colors 8 --shared -o both.gpl")
    palettes = [load(name).palette.colors for name in ("out/sprite.png", "out/photo.png")]
    assert palettes == [load("both.gpl").palette.colors] * 2


def test_outputs_never_replace_each_other_or_a_neighbor(run):
    run("edit sprite.png -o sprite.gif")
    assert "both become" in run("edit sprite.png sprite.gif --format png --output-dir o", 2).err
    assert "would replace" in run("edit sprite.gif --format png --output-dir .", 2).err
    assert Path("sprite.png").read_bytes() == SPRITE_PNG


def test_a_palette_keeps_its_kind_whatever_its_name(run):
    Path("three.gpl").rename("three.txt")
    run("edit three.txt --reverse --output-dir out")
    assert Path("out/three.txt").read_text().startswith("GIMP Palette")


def test_a_calling_script_needs_no_main_guard():
    Path("script.py").write_text(
        "from colorpicker.cli import main\n"
        "print(main('edit sprite.png tables.gif --output-dir out'.split()))"
    )
    assert subprocess.check_output([sys.executable, "script.py"], text=True) == "0\n"
