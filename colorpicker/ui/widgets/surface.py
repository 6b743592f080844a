"""A canvas that shows a picture made of pixels."""

import tkinter as tk
from typing import Any

from PIL import Image, ImageTk

from colorpicker.editor.memo import Memo
from colorpicker.ui.theme import Look


class Surface(tk.Canvas):
    """Subclasses implement `refresh`, which is also called when the size changes."""

    def __init__(self, parent: tk.Misc, look: Look, **options: Any) -> None:
        plain = {"background": look.colors.panel, "highlightthickness": 0, "width": 1, "height": 1}
        super().__init__(parent, plain | options)
        self.look, self.extent = look, (0, 0)
        self._photo: ImageTk.PhotoImage | None = None
        self._placed: Memo[None] = Memo()
        self._item = self.create_image(0, 0, anchor="nw")
        self.bind("<Configure>", self._resized)

    def _resized(self, event: Any) -> None:
        self.extent = event.width, event.height
        self.refresh()

    def refresh(self) -> None:
        raise NotImplementedError

    def show(self, image: Image.Image, x: int = 0, y: int = 0) -> None:
        """Reusing the Tk image is much quicker than making one."""

        def place() -> None:
            self._photo = ImageTk.PhotoImage(
                "RGB", image.size, master=self, width=image.width, height=image.height
            )
            self.itemconfigure(self._item, image=self._photo)

        self._placed.get(place, image.size)
        self.coords(self._item, x, y)
        assert self._photo
        self._photo.paste(image)

    def take_focus_visibly(self) -> None:
        """Join the Tab order, with a ring while focused."""

        def ring(event: Any) -> None:
            is_kept = event.type == tk.EventType.Configure and self.find_withtag("focus")
            self.delete("focus")
            if is_kept or event.type == tk.EventType.FocusIn:
                line, (width, height) = self.look.hairline, self.extent
                corners = line // 2, line // 2, width - (line + 1) // 2, height - (line + 1) // 2
                self.create_rectangle(
                    corners, outline=self.look.colors.accent, width=line, tags="focus"
                )

        self.configure(takefocus=True)
        for sequence in ("<FocusIn>", "<FocusOut>", "<Configure>"):
            self.bind(sequence, ring, add=True)
