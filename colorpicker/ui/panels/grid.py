"""The 16 x 16 palette grid."""

import itertools
import tkinter as tk
from collections.abc import Callable
from dataclasses import dataclass

from colorpicker.color.rgb import RGB, to_hex
from colorpicker.editor.memo import Memo
from colorpicker.editor.preview import CHECKERS
from colorpicker.palette import Palette
from colorpicker.ui.actions import palette as actions
from colorpicker.ui.context import Context
from colorpicker.ui.events import (
    ARROWS,
    Event,
    bind_context_menu,
    bind_keys,
    has_command,
    has_shift,
    on_x11,
)
from colorpicker.ui.picker.swatches import as_seen
from colorpicker.ui.theme import ink_on
from colorpicker.ui.widgets.field import commit_focused_field
from colorpicker.ui.widgets.surface import Surface

SIDE, PAGE = 16, 256
_JUMPS = {"Prior": -PAGE, "Next": PAGE, "Home": -(10**6), "End": 10**6}
_Cell = tuple[RGB, int, bool]  # An entry's color, its alpha, and whether it is used.


@dataclass
class _Drag:
    start: int
    moves: bool  # The press was on the selection. Otherwise the drag selects.
    over: int


class PaletteGrid(Surface):
    def __init__(
        self,
        parent: tk.Misc,
        context: Context,
        usage: Callable[[], list[int] | None],
        show_menu: Callable[[int, int], object],
    ) -> None:
        super().__init__(parent, context.look, name="grid")
        self._context, self._editor = context, context.editor
        self._usage, self._show_menu = usage, show_menu
        self._margin, self._pitch, self._anchor = self.look.px(0.2), 0, 0
        self._drag: _Drag | None = None
        self._cells: dict[int, _Cell | None] = {}
        self._drawn: Memo[None] = Memo()
        self._outlined: Memo[None] = Memo()
        self.take_focus_visibly()
        self.bind("<ButtonPress-1>", self._press)
        self.bind("<B1-Motion>", self._motion)
        self.bind("<ButtonRelease-1>", self._release)
        bind_context_menu(self, self._context_menu)
        bind_keys(self, "Control-space", lambda event: self._toggle(self._editor.index))
        bind_keys(self, " ".join((*ARROWS, *_JUMPS)), self._key)
        bind_keys(self, "Shift-F10 Menu" if on_x11(self) else "Shift-F10", self._menu_key)

    def set_pitch(self, pitch: int) -> None:
        if pitch != self._pitch:
            self._pitch, self._cells = pitch, {}
            side = SIDE * pitch + 2 * self._margin
            self.configure(width=side, height=side)

    @property
    def _first(self) -> int:
        return self._editor.index // PAGE * PAGE

    def box(self, index: int) -> tuple[int, int, int, int]:
        row, column = divmod(index % PAGE, SIDE)
        left, top = (self._margin + self._pitch * place for place in (column, row))
        return left, top, left + self._pitch, top + self._pitch

    def _index_at(self, event: Event) -> int:
        column, row = (
            min(max((at - self._margin) // self._pitch, 0), SIDE - 1) for at in (event.x, event.y)
        )
        return self._first + SIDE * row + column

    # Gestures

    def _select_to(self, index: int, extends: bool) -> None:
        if not extends or self._anchor not in self._editor.selection:
            self._anchor = self._editor.index if extends else index
        low, high = sorted((self._anchor, index))
        self._editor.select(range(low, high + 1), index)

    def _toggle(self, index: int) -> None:
        chosen = set(self._editor.selection) ^ {index} or {index}
        self._anchor = index
        self._editor.select(chosen, index if index in chosen else None)

    def _press(self, event: Event) -> None:
        commit_focused_field(self)
        self.focus_set()
        editor, index = self._editor, self._index_at(event)
        self._drag = None
        if index >= len(editor.palette):
            return
        if has_command(event):
            self._toggle(index)
            return
        self._drag = _Drag(index, index in editor.selection and not has_shift(event), index)
        if not self._drag.moves:
            self._select_to(index, has_shift(event))

    def _motion(self, event: Event) -> None:
        drag, index = self._drag, min(self._index_at(event), len(self._editor.palette) - 1)
        if drag is None or index == drag.over:
            return
        drag.over = index
        if drag.moves:
            self.delete("target")
            self._outline(self.box(index), "target", self.look.colors.accent)
            self._editor.say(f"Release to move here, or with Shift to swap with entry {index}.")
        else:
            self._select_to(index, extends=True)

    def _release(self, event: Event) -> None:
        drag, self._drag, editor = self._drag, None, self._editor
        self.delete("target")
        if drag is None:
            return
        if drag.over == drag.start and not has_shift(event):
            self._anchor = drag.start
            editor.click_entry(drag.start)
        elif drag.moves and has_shift(event):
            actions.swap(self._context, drag.start, drag.over)
        elif drag.moves:
            actions.move(self._context, drag.over - editor.selection.index(drag.start))

    def _key(self, event: Event) -> None:
        editor, (right, down) = self._editor, ARROWS.get(event.keysym, (0, 0))
        index = editor.index + right + SIDE * down + _JUMPS.get(event.keysym, 0)
        if event.keysym in _JUMPS or (
            down > 0 and index // SIDE <= (len(editor.palette) - 1) // SIDE
        ):
            index = min(max(index, 0), len(editor.palette) - 1)
        if not 0 <= index < len(editor.palette):
            return
        if has_command(event):  # Leaves the selection, for Ctrl+Space to add to or take from.
            editor.select(editor.selection, index)
        else:
            self._select_to(index, has_shift(event))

    def _context_menu(self, event: Event) -> None:
        commit_focused_field(self)
        self.focus_set()
        index = self._index_at(event)
        if index < len(self._editor.palette) and index not in self._editor.selection:
            self._select_to(index, extends=False)
        self._show_menu(event.x_root, event.y_root)

    def _menu_key(self, event: Event) -> None:
        _, _, right, bottom = self.box(self._editor.index)
        self._show_menu(self.winfo_rootx() + right, self.winfo_rooty() + bottom)

    # Drawing

    def refresh(self) -> None:
        if not self._pitch or self.extent[0] != self.winfo_reqwidth():
            return  # It is about to be resized, and would have to be drawn again.
        editor = self._editor
        palette, usage = editor.cycled.tables[editor.table], self._usage()
        key = None if editor.document.loose else editor.document.picture.frames[editor.frame].key
        layout = self._first, self._pitch
        self._drawn.get(
            lambda: self._draw_cells(palette, usage), palette, usage, layout, editor.view_filters
        )
        self._outlined.get(
            lambda: self._draw_marks(key), editor.selection, editor.index, key, layout, len(palette)
        )

    def _draw_cells(self, palette: Palette, usage: list[int] | None) -> None:
        """Only the cells that changed, which in a drag is one."""
        page = slice(self._first, self._first + PAGE)
        colors = as_seen(self._editor, palette.colors[page])
        used = map(bool, usage[page]) if usage else itertools.repeat(True)
        cells = list(zip(colors, palette.alpha[page], used))
        for place in range(PAGE):
            cell = cells[place] if place < len(cells) else None
            if self._cells.get(place, ()) != cell:
                self._cells[place] = cell
                self._draw_cell(place, cell)
        self.tag_raise("mark")

    def _draw_cell(self, place: int, cell: _Cell | None) -> None:
        tag = f"cell{place}"
        self.delete(tag)
        left, top, right, bottom = self.box(place)
        left, top, middle = left + 1, top + 1, (self._pitch - 1) // 2
        if cell is None:
            self.create_rectangle(
                left + 1, top + 1, right - 2, bottom - 2, outline=self.look.colors.line, tags=tag
            )
            return
        rgb, alpha, is_used = cell
        self.create_rectangle(left, top, right, bottom, fill=to_hex(rgb), width=0, tags=tag)
        if alpha < 255:  # The lower right half shows the entry over a checkerboard.
            edges = [round(n * (self._pitch - 1) / 4) for n in range(5)]
            for row, column in itertools.product(range(4), repeat=2):
                gray = 255 if (row + column) % 2 else CHECKERS[1]
                mixed = to_hex([(level * alpha + gray * (255 - alpha)) // 255 for level in rgb])
                square = (
                    left + edges[column],
                    top + edges[row],
                    left + edges[column + 1],
                    top + edges[row + 1],
                )
                self.create_rectangle(square, fill=mixed, width=0, tags=tag)
            self.create_polygon(left, top, right, top, left, bottom, fill=to_hex(rgb), tags=tag)
        if not is_used:
            size = self.look.px(0.1)
            x, y = (start + (middle if alpha == 255 else middle // 2) for start in (left, top))
            self.create_rectangle(
                x - size, y - size, x + size, y + size, fill=ink_on(rgb), width=0, tags=tag
            )

    def _draw_marks(self, key: int | None) -> None:
        """One outline round each block of the selection, and a bolder one on the edited entry."""
        self.delete("mark")
        editor, line = self._editor, self.look.hairline
        chosen = {
            index - self._first for index in editor.selection if 0 <= index - self._first < PAGE
        }
        sides = []
        for place in chosen:
            left, top, right, bottom = self.box(place)
            for step, is_rim, side in (
                (-1, place % SIDE == 0, (left, top, left, bottom)),
                (1, place % SIDE == SIDE - 1, (right, top, right, bottom)),
                (-SIDE, False, (left, top, right, top)),
                (SIDE, False, (left, bottom, right, bottom)),
            ):
                if is_rim or place + step not in chosen:
                    sides.append(side)
        for (ink, width), side in itertools.product((("black", 3), ("white", 1)), sides):
            self.create_line(side, fill=ink, width=width * line, capstyle="projecting", tags="mark")
        if key is not None and key < len(editor.palette):
            left, top, right, bottom = self.box(key)
            for ink, width in (("black", 3), ("white", 1)):
                self.create_line(
                    left + 3,
                    bottom - 3,
                    right - 2,
                    top + 2,
                    fill=ink,
                    width=width * line,
                    tags="mark",
                )
        if editor.entry:
            self._outline(self.box(editor.index), "mark", "white")

    def _outline(self, box: tuple[int, int, int, int], tag: str, color: str) -> None:
        for ink, width in (("black", 5), (color, 3)):
            self.create_rectangle(box, outline=ink, width=width * self.look.hairline, tags=tag)
