"""What the side windows share."""

import tkinter as tk
from tkinter import ttk

from colorpicker.ui.context import Context


class SideWindow(tk.Toplevel):
    def __init__(self, context: Context, title: str) -> None:
        super().__init__(context.root, name=title.lower().replace(" ", "_"))
        self.context, self.editor, self.look = context, context.editor, context.look
        self.title(title)
        self.transient(context.root)
        left, top = context.root.winfo_rootx(), context.root.winfo_rooty()
        self.geometry(f"+{left + self.look.px(24)}+{top + self.look.px(2)}")
        self.body = ttk.Frame(self, padding=self.look.px(0.8))
        self.body.pack(fill="both", expand=True)
        self.bind("<Escape>", lambda event: self._close())

    def _close(self) -> None:
        self.destroy()
        (self.context.root.focus_lastfor() or self.context.root).focus_force()

    def refresh(self) -> None:
        pass
