"""Open the main window."""

import contextlib
import sys
import tkinter as tk
from collections.abc import Sequence
from functools import partial
from pathlib import Path

from colorpicker.editor.session import Editor
from colorpicker.editor.settings import load_settings
from colorpicker.editor.storage import Stored
from colorpicker.errors import FileError, UsageError
from colorpicker.notes import collecting
from colorpicker.ui.actions import files, palette
from colorpicker.ui.app import App
from colorpicker.ui.events import IS_MAC, Timer, on_x11
from colorpicker.ui.root import create_root


def run(paths: Sequence[Path]) -> None:
    try:
        app = start(paths)
    except FileError as error:
        if sys.stderr is not None:
            raise
        app = start([])  # Started from an icon, with no console to show the error in.
        app.root.after_idle(app.ask, "The file can't be opened.", str(error))
    app.root.mainloop()


def start(paths: Sequence[Path]) -> App:
    """With an image, a palette, or both in either order."""
    with collecting() as notes:
        opened = sorted(
            map(Stored.open, paths), key=lambda file: not (file.content and file.content.frames)
        )
    if len(opened) > 1 and not (opened[1].content and opened[1].content.tables):
        raise UsageError(f"{opened[1].path}: the second file must have a palette")
    app = App(create_root(), Editor(load_settings()))
    for file in opened[:1]:
        files.show_opened(app, file, notes)
    for file in opened[1:]:
        if app.editor.has_photo and not (file.content and file.content.frames):
            files.show_opened(app, file, notes)
        else:
            palette.load_colors(app, str(file.path))
    app.refresh_now()
    app.root.deiconify()
    Timer(app.root, partial(_after_first_paint, app)).start(250)
    return app


def _after_first_paint(app: App) -> None:
    _accept_drops(app)
    if on_x11(app.root):  # Tk's file dialog lists dot files.
        app.root.tk.call("auto_load", "::tk::dialog::file::")
        app.root.tk.eval(
            "namespace eval ::tk::dialog::file {set showHiddenVar 0; set showHiddenBtn 1}"
        )
    app.safety.offer_recovery()


def _accept_drops(app: App) -> None:
    root = app.root

    def dropped(*names: str) -> str:
        if names and not root.tk.call("grab", "current"):
            # Later, so that a question about unsaved work doesn't hold up the other program.
            root.after_idle(files.open_file, app, Path(names[0]))
        return "copy"

    if IS_MAC:
        root.createcommand("::tk::mac::OpenDocument", dropped)
    with contextlib.suppress(ImportError, RuntimeError, tk.TclError):  # It is an optional extra.
        from tkinterdnd2 import TkinterDnD

        TkinterDnD.require(root)
        root.tk.call("tkdnd::drop_target", "register", root, "DND_Files")
        root.tk.call("bind", root, "<<Drop>>", f"{root.register(dropped)} {{*}}%D")
