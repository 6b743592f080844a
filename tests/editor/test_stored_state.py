"""Settings and recovery files. Those in stored/ are as each version wrote them, and stay so."""

import json
from pathlib import Path

import pytest

from colorpicker.editor import recovery
from colorpicker.editor.document import Document
from colorpicker.editor.operations import perform
from colorpicker.editor.settings import Settings, config_folder, load_settings, save_settings
from colorpicker.errors import FileError
from colorpicker.imaging.effects import apply_effect
from tests import gifs
from tests.samples import PHOTO_PNG, SPRITE_PNG, looks, written

STORED = Path(__file__).parent / "stored"
CHOSEN = Settings(
    "1200x700", "light", ("rgb", "oklch"), "ucr", "bt709", "studio", "oklch", ("/art/é.gif",),
    ("#fa5c96",),
)  # fmt: skip


def store(data):
    config_folder().mkdir(parents=True, exist_ok=True)
    (config_folder() / "settings.json").write_bytes(data)


def test_settings_come_back():
    save_settings(CHOSEN)
    assert load_settings() == CHOSEN


def test_settings_of_version_1_open_whole():
    store((STORED / "settings-1.json").read_bytes())
    assert load_settings() == CHOSEN


@pytest.mark.parametrize(
    "data", [b"", b"\xff\0", b"[1]", b"[" * 10**5, b'{"size": 5, "theme": [], "models": "x"}']
)
def test_damaged_settings_give_the_defaults(data):
    store(data)
    assert load_settings() == Settings()


def test_one_bad_setting_spoils_no_other_and_unknown_ones_are_kept():
    store(b'{"theme": "light", "size": "0x0", "recent_colors": ["#010203", 4], "later": 1}')
    assert load_settings() == Settings(theme="light", recent_colors=("#010203",))
    save_settings(CHOSEN)
    assert json.loads((config_folder() / "settings.json").read_bytes())["later"] == 1


def recovered(editor):
    file = recovery.RecoveryFile()
    file.keep(editor.work)
    file.release()
    return recovery.unpack(file.path)


@pytest.mark.parametrize("seed", range(10))
def test_recovered_work_saves_to_the_same_bytes(opened, seed, notes):
    editor = opened(a_gif=gifs.random_animation(seed))
    picture = perform(perform(editor.document.picture, "reverse"), "transparent", 2)
    editor.commit(Document(picture), "Edit")
    work = recovered(editor)
    assert written(work.document.picture, "gif") == written(picture, "gif")
    editor.resume(work)
    assert (editor.is_unsaved, editor.name) == (True, "a.gif")


def test_a_photo_is_recovered_with_its_palette(opened):
    editor = opened(a_png=PHOTO_PNG, p_gpl=b"GIMP Palette\nName: Mine\n1 2 3 ink\n")
    editor.commit_picture(apply_effect(editor.document.picture, "smooth"), "Smooth")
    work = recovered(editor)
    assert (looks(work.document.picture) == looks(editor.document.picture)).all()
    assert work.document.loose == editor.document.loose


def test_a_recovery_file_of_version_1_opens_whole():
    work = recovery.unpack(STORED / "recovery-1.zip")
    green, blue, red = [0, 255, 0, 255], [0, 0, 255, 255], [255, 0, 0, 255]
    assert gifs.shown(written(work.document.picture, "gif"))[0].tolist() == [
        [[9, 8, 7, 255], green]
    ]
    assert looks(work.document.picture)[1:].tolist() == [[[blue, red]], [[green, blue]]]
    assert list(work.document.loose.palette) == [((1, 2, 3), 128, "ink")]
    assert (work.image.path.name, work.image.content) == ("a.gif", None)


def test_only_abandoned_work_is_offered(opened):
    file = recovery.RecoveryFile()
    file.keep(opened(a_png=SPRITE_PNG).work)
    assert recovery.claim_abandoned() is None
    file.release()
    claimed = recovery.claim_abandoned()
    assert claimed.path == file.path
    claimed.discard()
    assert list(file.path.parent.iterdir()) == []


def test_a_damaged_recovery_file_is_an_ordinary_error(tmp_path):
    (tmp_path / "cut.zip").write_bytes((STORED / "recovery-1.zip").read_bytes()[:200])
    with pytest.raises(FileError, match="can't be recovered"):
        recovery.unpack(tmp_path / "cut.zip")
