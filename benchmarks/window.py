"""The window, against the least that Tk needs for the same."""

import compileall
import statistics
import subprocess
import sys
import time
import tkinter as tk
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np
from PIL import Image, ImageGrab, ImageTk

import colorpicker
from benchmarks.inputs import Inputs, animation, indexed, photo
from benchmarks.measure import Row, at_most, in_turns, seconds
from colorpicker.editor.session import Editor
from colorpicker.ui.app import App
from colorpicker.ui.start import start

# Both scripts end as soon as their window has been painted.
_UNTIL_PAINTED = """
import os, tkinter
def painted(root, n=0):
    while not root.winfo_viewable():
        root.update()
    root.update()
    os._exit(0)
tkinter.Misc.mainloop = painted
"""
_OURS = _UNTIL_PAINTED + "from colorpicker.cli import main; main([])"
_EMPTY = _UNTIL_PAINTED + "import numpy, PIL.Image, PIL.ImageTk; tkinter.Tk().mainloop()"


def starting(inputs: Inputs) -> Iterator[Row]:
    # As installing does, and has done for the peer's libraries.
    compileall.compile_dir(Path(colorpicker.__file__).parent, quiet=1)
    scripts = (
        partial(subprocess.run, [sys.executable, "-c", s], check=True) for s in (_OURS, _EMPTY)
    )
    ours, peer = in_turns(*(partial(seconds, script) for script in scripts), runs=15)
    yield at_most("Start to first painted window", ours, peer, 2)


def _settle(app: App) -> None:
    deadline = time.monotonic() + 0.5
    while time.monotonic() < deadline or not app.is_settled:
        app.root.update()


def _find(widget: tk.Misc, name: str) -> tk.Misc:
    widgets = [widget]
    for candidate in widgets:
        widgets += candidate.children.values()
    return next(candidate for candidate in widgets if candidate.winfo_name() == name)


def _drag(app: App) -> float:
    """The median time from a pointer event until the X server has drawn the result."""
    track, view = _find(app.root, "rgb_r"), app.preview.view
    x, y = view.winfo_rootx(), view.winfo_rooty()
    look = partial(ImageGrab.grab, (x, y, x + view.winfo_width(), y + view.winfo_height()))

    def move(step: int) -> None:
        track.event_generate("<B1-Motion>", x=track.winfo_width() * (2 + step % 7) // 10, y=5)
        app.root.update()

    track.event_generate("<ButtonPress-1>", x=10, y=5)
    app.root.update()
    before = look()
    move(5)
    if look() == before:
        raise AssertionError("the preview did not follow the slider")
    return statistics.median(seconds(partial(move, step)) for step in range(100))


def _floor(root: tk.Tk) -> float:
    window = tk.Toplevel(root)
    image = Image.fromarray(np.random.default_rng(0).integers(0, 256, (750, 1000, 3), np.uint8))
    shown = ImageTk.PhotoImage(image, master=root)
    tk.Label(window, image=shown).pack()
    root.update()

    def paint() -> None:
        shown.paste(image)
        root.update()

    floor = statistics.median(seconds(paint) for _ in range(100))
    window.destroy()
    root.update()
    return floor


def _commonest(editor: Editor) -> None:
    editor.select([int(editor.document.picture.usage(editor.table).argmax())])


def _late_frame(editor: Editor) -> None:
    editor.show_frame(-1)
    editor.update(edits_every_table=True)
    _commonest(editor)


def dragging(inputs: Inputs) -> Iterator[Row]:
    cases: list[tuple[str, Path, Callable[[Editor], object], float]] = [
        ("12 MP indexed image", indexed(inputs), _commonest, 1.5),
        ("12 MP photo, Palette", photo(inputs), lambda editor: editor.select([24]), 3),
        (
            "12 MP photo, Selective desaturation",
            photo(inputs),
            lambda e: e.set_mode("selective-desaturation"),
            3,
        ),
        ("frame 380 of a GIF, in every table", animation(inputs), _late_frame, 2),
    ]
    for what, path, prepare, limit in cases:
        app = start([path])
        prepare(app.editor)
        _settle(app)
        ours, floor = in_turns(partial(_drag, app), partial(_floor, app.root), runs=3)
        yield at_most(f"Slider drag, {what}", ours, floor, limit)
        app.close()
