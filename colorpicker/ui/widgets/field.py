"""A text field that shows some state and edits it."""

import tkinter as tk
from collections.abc import Callable
from tkinter import ttk
from typing import Any

from colorpicker.errors import UsageError
from colorpicker.ui.events import Event, bind_keys


def commit_focused_field(widget: tk.Misc) -> None:
    """Apply what was typed, before something else changes what the field refers to."""
    if focused := str(widget.tk.call("focus", "-lastfor", widget)):
        widget.tk.call("event", "generate", focused, "<<Commit>>")


class Field(ttk.Entry):
    """Typed text applies on Enter or on leaving. Text that was only shown is never read back,
    so tabbing through the fields can't round the color."""

    def __init__(
        self,
        parent: tk.Misc,
        read: Callable[[], str],
        apply: Callable[[str], object],
        complain: Callable[[str], object],
        **options: Any,
    ) -> None:
        super().__init__(parent, exportselection=False, **options)
        self._read, self._apply, self._complain = read, apply, complain
        self._shown = ""
        for sequence in ("<<Commit>>", "<FocusOut>"):
            self.bind(sequence, lambda event: self.commit())
        bind_keys(self, "Return KP_Enter", self._enter)
        self.bind("<Escape>", self._escape)

    @property
    def is_edited(self) -> bool:
        return self.get() != self._shown

    def refresh(self) -> None:
        if (text := self._read()) != self._shown:
            self._put(text)

    def _put(self, text: str) -> None:
        state = self.state(["!disabled", "!invalid"])
        self.delete(0, "end")
        self.insert(0, text)
        self.state([flag for flag in state if flag == "disabled"])
        self._shown = text

    def commit(self) -> None:
        if self.is_edited:
            text = self.get()
            self._put(self._shown)
            try:
                self._apply(text)
            except UsageError as error:
                self.state(["invalid"])
                self._complain(str(error))
            self.refresh()

    def select_all(self) -> None:
        self.focus_set()
        self.selection_range(0, "end")
        self.icursor("end")

    def _enter(self, event: Event) -> None:
        if self.is_edited:
            self.commit()
            self.select_all()
            if not self.instate(["invalid"]):
                self.winfo_toplevel().event_generate("<<Entered>>")
        else:
            self.winfo_toplevel().event_generate("<<Accept>>")

    def _escape(self, event: Event) -> str | None:
        was_edited = self.is_edited
        self._put(self._shown)
        return "break" if was_edited else None
