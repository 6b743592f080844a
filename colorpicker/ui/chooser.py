"""The picker alone, as a dialog."""

import tkinter as tk
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from tkinter import ttk

from colorpicker.color.notation import parse_color
from colorpicker.color.rgb import RGB, WHITE, to_hex
from colorpicker.editor.picker import Picker
from colorpicker.editor.settings import load_settings, save_settings
from colorpicker.errors import UsageError
from colorpicker.ui.events import Event, Timer, key_name
from colorpicker.ui.picker.panel import PickerPanel
from colorpicker.ui.picker.swatches import recent_colors
from colorpicker.ui.root import create_root
from colorpicker.ui.theme import Look, apply_theme, host_look
from colorpicker.ui.widgets.controls import Text
from colorpicker.ui.widgets.dialogs import Dialog


def choose_color(
    initialcolor: str | RGB | None = None, parent: tk.Misc | None = None, title: str = "Color"
) -> tuple[RGB, str] | tuple[None, None]:
    settings = load_settings()
    with _owner(parent, settings.theme) as (owner, look):
        picker = Picker(settings, _initial(owner, initialcolor))
        if not _run_dialog(owner, look, picker, title):
            return None, None
    picker.remember_color()
    save_settings(replace(load_settings(), recent_colors=picker.settings.recent_colors))
    return picker.color.rgb, to_hex(picker.color.rgb)


@contextmanager
def _owner(parent: tk.Misc | None, theme: str) -> Iterator[tuple[tk.Misc, Look]]:
    """The calling program's window, or else a root of our own for as long as it is needed."""
    if host := parent or getattr(tk, "_default_root", None):
        yield host, host_look(host)
        return
    root = create_root()
    try:
        yield root, apply_theme(root, theme)
    finally:
        root.destroy()


def _initial(widget: tk.Misc, color: str | RGB | None) -> RGB:
    if not color:
        return WHITE
    try:
        return parse_color(color if isinstance(color, str) else str(tuple(map(int, color)))).rgb
    except UsageError as error:
        try:  # Tk has more names, such as "gray50", and longer hex.
            r, g, b = (level >> 8 for level in widget.winfo_rgb(str(color)))
        except tk.TclError:
            raise error from None
        return r, g, b


def _run_dialog(parent: tk.Misc, look: Look, picker: Picker, title: str) -> bool:
    dialog = Dialog(parent, look, title, ("OK", "Cancel"))
    dialog.body.configure(padding=(look.em, look.px(0.7), look.em, look.px(0.2)))
    panel, recent = PickerPanel(dialog.body, look, picker), recent_colors(dialog.body, look, picker)
    message = Text(dialog.body, lambda: picker.message, style="Muted.TLabel", width=1)
    message.configure(wraplength=look.px(22))
    message.pack(side="bottom", fill="x")
    recent.pack(side="bottom", fill="x", pady=look.px(0.2))
    heading = ttk.Label(dialog.body, text="Recent", style="Heading.TLabel")
    heading.pack(side="bottom", anchor="w", pady=(look.px(0.5), 0))
    panel.pack(fill="both", expand=True)

    def refresh() -> None:
        for view in (panel, recent, message):
            view.refresh()

    def key_pressed(event: Event) -> None:
        if key_name(event) == "Ctrl+L":
            panel.color_field.select_all()
        elif key_name(event) == "Ctrl+I":
            panel.pick_from_screen()

    picker.on_change = Timer(dialog, refresh).when_idle
    dialog.bind("<KeyPress>", key_pressed)
    dialog.maxsize(dialog.winfo_screenwidth(), dialog.winfo_screenheight() - look.px(4))
    refresh()
    panel.color_field.select_all()
    answer = dialog.run(panel.color_field)
    picker.on_change = lambda: None
    return answer is not None
