"""Commands, and the menus and keys that are made from them."""

from __future__ import annotations

import sys
import tkinter as tk
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from functools import partial

from PIL import ImageTk

from colorpicker.ui.events import COMMAND_KEY, IS_MAC
from colorpicker.ui.widgets.field import commit_focused_field


@dataclass(frozen=True, eq=False)
class Command:
    """One declaration for a menu item, its keys, its handler and when it can run."""

    label: str | Callable[[], str]
    run: Callable[[], object]
    keys: str = ""  # Separated by spaces; the first is shown. Ctrl stands for Cmd on macOS.
    enabled: Callable[[], object] = lambda: True
    checked: Callable[[], bool] | None = None
    while_typing: bool = False  # Whether its keys also work in a text field.
    image: Callable[[], ImageTk.PhotoImage] | None = None

    @property
    def text(self) -> str:
        return self.label if isinstance(self.label, str) else self.label()

    @property
    def shortcut(self) -> str:
        return self.keys.partition(" ")[0].replace("Ctrl", COMMAND_KEY)


@dataclass(frozen=True)
class Menu:
    """Its items may be a function, if they change. None is a separator."""

    label: str
    items: Iterable[Command | Menu | None] | Callable[[], Iterable[Command | Menu | None]]

    def commands(self) -> Iterator[Command]:
        """Those that are always there, submenus included."""
        for item in () if callable(self.items) else self.items:
            if isinstance(item, Menu):
                yield from item.commands()
            elif item:
                yield item


def invoke(widget: tk.Misc, command: Command) -> None:
    commit_focused_field(widget)
    if command.enabled():
        command.run()


class MenuWidget(tk.Menu):
    """Filled each time it opens, so that it is never out of date and costs nothing at start."""

    def __init__(self, parent: tk.Misc, menu: Menu) -> None:
        super().__init__(parent, postcommand=self.fill)
        self._menu = menu
        self._submenus: dict[str, MenuWidget] = {}
        self._ticks: list[tk.BooleanVar] = []

    def fill(self) -> None:
        self.delete(0, "end")
        self._ticks = []
        items = self._menu.items
        for item in items() if callable(items) else items:
            if item is None:
                self.add_separator()
            elif isinstance(item, Menu):
                if item.label not in self._submenus:
                    self._submenus[item.label] = MenuWidget(self, item)
                self.add_cascade(label=item.label, menu=self._submenus[item.label])
            else:
                self._add_command(item)

    def _add_command(self, command: Command) -> None:
        # macOS would take a menu's plain keys away from the text fields.
        hides_key = IS_MAC and not command.while_typing
        options: dict[str, object] = {
            "label": command.text,
            "accelerator": "" if hides_key else command.shortcut + " " * (sys.platform == "linux"),
            "command": partial(invoke, self.nametowidget("."), command),
            "state": "normal" if command.enabled() else "disabled",
        }
        if command.image:
            options |= {"image": str(command.image()), "compound": "left"}
        if command.checked:
            self._ticks.append(tk.BooleanVar(self, command.checked()))
            self.add_checkbutton(options | {"variable": self._ticks[-1]})
        else:
            self.add_command(options)


def menu_bar(root: tk.Tk, menus: Iterable[Menu]) -> tk.Menu:
    bar = tk.Menu(root, relief="flat")
    pad = " " * (sys.platform == "linux")  # Tk's own gaps don't grow with the font.
    for menu in menus:
        bar.add_cascade(
            label=pad + menu.label + pad, underline=len(pad), menu=MenuWidget(bar, menu)
        )
    return bar
