"""The list of keys."""

from collections.abc import Iterable
from tkinter import ttk

from colorpicker.ui.context import Context
from colorpicker.ui.events import COMMAND_KEY
from colorpicker.ui.windows.side import SideWindow

# What widgets do with keys themselves; the rest comes from the table of commands.
_OWN_KEYS = (
    ("Tab, Shift+Tab", "Next or previous control"),
    ("F10", "Open the menus"),
    ("Shift+F1", "Explain the focused control"),
    ("O, held", "Show the original"),
    ("Arrows, wheel", "Slider: one step; Shift for ten"),
    ("Home, End", "Slider or grid: to either end"),
    ("Arrows", "Grid: select; Shift extends"),
    (f"{COMMAND_KEY}+Arrows", "Grid: move, keeping the selection"),
    ("Ctrl+Space", "Grid: add to the selection"),
    ("Page Up, Down", "Grid: turn the page"),
    ("Shift+F10", "Grid: context menu"),
    ("Arrows", "Preview: pan"),
    ("Enter", "Preview: pick at the center"),
    ("Escape", "Cancel what is running"),
)


class KeysWindow(SideWindow):
    def __init__(self, context: Context, command_keys: Iterable[tuple[str, str]]) -> None:
        super().__init__(context, "Keys")
        self.resizable(False, False)
        rows, px = [*command_keys, *_OWN_KEYS], self.look.px
        for number, (keys, meaning) in enumerate(rows):
            column, row = divmod(number, (len(rows) + 1) // 2)
            key = ttk.Label(self.body, text=keys, style="Heading.TLabel")
            key.grid(
                row=row,
                column=2 * column,
                sticky="e",
                padx=(px(1.5) * column, px(0.7)),
                pady=px(0.1),
            )
            ttk.Label(self.body, text=meaning).grid(row=row, column=2 * column + 1, sticky="w")
