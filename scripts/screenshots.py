"""Make the pictures in docs/images from the real window."""

import os
import tempfile
import time
import tkinter as tk
from collections.abc import Callable
from pathlib import Path

from PIL import Image, ImageGrab
from skimage import data

from colorpicker.color.notation import parse_color
from colorpicker.ui.app import App
from colorpicker.ui.start import start
from scripts.virtual_screen import virtual_screen

FOLDER = Path(__file__).resolve().parents[1] / "docs" / "images"


def edit_the_sky(app: App) -> tk.Misc:
    for text in ("#ffc933", "#5fd068", "#3fa7ff", "#fa5c96", "#b58cff"):
        app.editor.choose(parse_color(text))
    return app.root


def keep_one_hue(app: App) -> tk.Misc:
    app.editor.configure(theme="light")
    app.editor.set_mode("selective-desaturation")
    app.editor.choose(parse_color("#e06a38"))
    app.editor.set_option("selective-desaturation", "sigma", 0.025)
    return app.root


def analyze(app: App) -> tk.Misc:
    app.keys["F2"].run()
    window = app.root.children["analysis"]
    tabs = window.winfo_children()[0].winfo_children()[0]
    app.root.tk.call(tabs.children["chromaticity"], "invoke")
    return window


def shoot(name: str, arrange: Callable[[App], tk.Misc], *files: Path) -> None:
    with tempfile.TemporaryDirectory() as settings:
        os.environ["XDG_CONFIG_HOME"] = settings
        app = start(files)
        window, deadline = arrange(app), time.monotonic() + 1
        while time.monotonic() < deadline or not app.is_settled:
            app.root.update()
        left, top = window.winfo_rootx(), window.winfo_rooty()
        right, bottom = left + window.winfo_width(), top + window.winfo_height()
        top = 0 if window is app.root else top  # The menu bar stands above the window proper.
        ImageGrab.grab((left, top, right, bottom)).save(FOLDER / f"{name}.png", optimize=True)
        app.close()


def main() -> None:
    with virtual_screen() as display, tempfile.TemporaryDirectory() as folder:
        os.environ["DISPLAY"] = display
        photo = Path(folder, "astronaut.png")
        Image.fromarray(data.astronaut()).save(photo)
        shoot("window", edit_the_sky)
        shoot("keep-one-hue", keep_one_hue, photo)
        shoot("analysis", analyze)


if __name__ == "__main__":
    main()
