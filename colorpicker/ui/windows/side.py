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
        self.withdraw()
        self.body = ttk.Frame(self, padding=self.look.px(0.8))
        self.body.pack(fill="both", expand=True)
        self.bind("<Escape>", lambda event: self._close())

    def place_over_preview(self) -> None:
        """These windows are about the picker and the grid, which should stay in sight."""
        root, margin = self.context.root, self.look.px(1)
        self.update_idletasks()
        spare = max(root.winfo_width() - self.winfo_reqwidth() - margin, 0)
        self.geometry(f"+{root.winfo_rootx() + spare}+{root.winfo_rooty() + 2 * margin}")

    def _close(self) -> None:
        self.destroy()
        self.tk.call("focus", "-force", self.tk.call("focus", "-lastfor", "."))

    def refresh(self) -> None:
        pass
