"""Starting Tk."""

import contextlib
import sys
import tkinter as tk

from PIL import Image, ImageDraw, ImageTk

from colorpicker.errors import ColorPickerError


def create_root() -> tk.Tk:
    """Withdrawn, so that nothing shows until it is built."""
    if sys.platform == "win32":
        import ctypes

        # Otherwise Windows stretches a small, blurry window.
        with contextlib.suppress(AttributeError, OSError):
            ctypes.windll.shcore.SetProcessDpiAwareness(1)
    try:
        root = tk.Tk(className="Colorpicker")
    except tk.TclError as error:
        cause = str(error).splitlines()[0]
        raise ColorPickerError(
            f"no window can be opened: {cause} (the commands in 'colorpicker --help' need none)"
        ) from error
    root.withdraw()
    # On X11, Tk gives these keys their Emacs meanings in text fields.
    root.event_delete("<<Paste>>", "<Control-y>")
    root.event_delete("<<LineStart>>", "<Control-a>")
    if sys.platform != "darwin":
        root.event_add("<<SelectAll>>", "<Control-a>")
    icon = ImageTk.PhotoImage(draw_icon(64), master=root)
    root.iconphoto(True, str(icon))
    return root


def draw_icon(size: int) -> Image.Image:
    """Four cells of a palette, one of them selected."""
    image = Image.new("RGBA", (256, 256))
    draw = ImageDraw.Draw(image)
    draw.rounded_rectangle((0, 0, 255, 255), 56, "#262626")
    for cell, color in enumerate(("#fa5c96", "#ffc933", "#3fa7ff", "#5fd068")):
        x, y = 30 + 104 * (cell % 2), 30 + 104 * (cell // 2)
        draw.rounded_rectangle((x, y, x + 92, y + 92), 26, color, "white", 12 * (cell == 0))
    return image.resize((size, size), Image.Resampling.BOX)
