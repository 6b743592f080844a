"""Harmonies, tints and shades of the current color."""

from functools import partial
from tkinter import ttk

from colorpicker.color.harmony import HARMONIES
from colorpicker.color.rgb import RGB
from colorpicker.ui.actions import palette
from colorpicker.ui.context import Context
from colorpicker.ui.picker.swatches import ColorRow
from colorpicker.ui.widgets.controls import tip
from colorpicker.ui.windows.side import SideWindow


class HarmoniesWindow(SideWindow):
    def __init__(self, context: Context) -> None:
        super().__init__(context, "Harmonies")
        self.resizable(True, False)
        self.body.columnconfigure(1, weight=1, minsize=self.look.px(16))
        self._rows = []
        for number, name in enumerate(HARMONIES):
            read = partial(self._colors, name)
            row = ColorRow(self.body, self.look, self.editor, read, len(read()), name)
            add = ttk.Button(
                self.body,
                text="Add",
                command=partial(palette.add, context, name),
                name=f"add_{name}",
            )
            ttk.Label(self.body, text=name.capitalize()).grid(row=number, column=0, sticky="w")
            row.grid(
                row=number, column=1, sticky="ew", padx=self.look.px(0.6), pady=self.look.px(0.2)
            )
            tip(row, "The current color comes first. Click another to use it")
            tip(add, "Add these colors to the palette").grid(row=number, column=2)
            self._rows.append(row)

    def _colors(self, name: str) -> list[RGB]:
        return [self.editor.color.rgb, *HARMONIES[name](self.editor.color.rgb)]

    def refresh(self) -> None:
        for row in self._rows:
            row.refresh()
