"""The palette column: the grid, and the selected entry's details."""

import tkinter as tk
from collections.abc import Callable
from functools import partial
from tkinter import ttk

import numpy as np

from colorpicker.color.rgb import to_hex
from colorpicker.editor.memo import Memo
from colorpicker.editor.operations import Scope
from colorpicker.editor.preview import CHECKERS
from colorpicker.errors import FileError
from colorpicker.imaging.picture import Picture
from colorpicker.imaging.pixels import Array, round_levels
from colorpicker.notes import counted
from colorpicker.ui.actions import palette as actions
from colorpicker.ui.context import Context
from colorpicker.ui.panels.grid import PAGE, SIDE, PaletteGrid
from colorpicker.ui.picker.facts import ColorFacts
from colorpicker.ui.picker.swatches import recent_colors
from colorpicker.ui.widgets.controls import Check, Choice, Text, View, set_enabled, set_shown, tip
from colorpicker.ui.widgets.field import Field
from colorpicker.ui.widgets.scrolling import Scrolling
from colorpicker.ui.widgets.track import NumberField, Quantity, Track

_LEGEND = (
    "A dot marks an entry that no pixel uses, a checkered half one that is transparent, and a "
    "slash the index that this frame leaves unpainted.\n"
    "Drag to select; drag the selection to move it."
)


def _table_labels(picture: Picture) -> list[str]:
    labels = ["Global"] * len(picture.tables)
    for number, frame in enumerate(picture.frames):
        if frame.table is not None and (frame.table or not picture.has_global_table):
            labels[frame.table] = f"Frame {number + 1}"
    return labels


class PalettePanel(Scrolling):
    def __init__(
        self, parent: tk.Misc, context: Context, show_menu: Callable[[int, int], object]
    ) -> None:
        super().__init__(parent, context.look)
        self._context, self._editor, self._look = context, context.editor, context.look
        self._usage: list[int] | None = None
        self._counted: Memo[None] = Memo()
        self._labels: Memo[list[str]] = Memo()
        self._arranged: Memo[None] = Memo()
        self._views: list[View] = []
        self._room: tuple[int, int] | None = None
        self._add_heading()
        self.cells = PaletteGrid(self.content, context, lambda: self._usage, show_menu)
        self.cells.grid(row=1)
        self._views.append(self.cells)
        self._add_details()

    def _row(self, row: int, above: float) -> ttk.Frame:
        frame = ttk.Frame(self.content)
        frame.grid(row=row, sticky="ew", padx=self._look.px(0.2), pady=(self._look.px(above), 0))
        return frame

    def _add_heading(self) -> None:
        row = self._row(0, 0.25)
        row.grid(pady=(self._look.px(0.25), self._look.px(0.3)))
        row.columnconfigure(1, weight=1)
        ttk.Label(row, text="Palette", style="Heading.TLabel").grid(row=0, column=0)
        size = tip(Text(row, self._length, style="Muted.TLabel", width=3), _LEGEND)
        size.grid(row=0, column=1, sticky="ew", padx=self._look.px(0.5))
        self._chooser = Choice(row, self._tables_or_pages, self._choose, name="table")
        tip(self._chooser, "The color table, or the page of a long palette").grid(row=0, column=2)
        self._add, self._remove = (
            tip(ttk.Button(row, text=text, width=2, command=command), help)
            for text, help, command in (
                ("+", "Add the current color at the end", partial(actions.add, self._context)),
                (
                    "−",
                    "Remove the selected entries",
                    partial(actions.operate, self._context, "remove"),
                ),
            )
        )
        for column, button in enumerate((self._add, self._remove), 3):
            button.grid(row=0, column=column, padx=(self._look.px(0.3), 0))
        self._views += size, self._chooser

    def _add_details(self) -> None:
        editor, px, row = self._editor, self._look.px, self._row(2, 0.5)
        identity = Text(row, self._identity, style="Heading.TLabel")
        count = Text(row, self._count, style="Muted.TLabel", anchor="e", width=1)
        identity.pack(side="left")
        tip(count, "Stored pixels that use the selection, over all frames").pack(fill="x")

        row = self._row(3, 0.4)
        row.columnconfigure(1, weight=1)
        self._name_field = Field(
            row,
            lambda: editor.entry.name if editor.entry else "",
            self._rename,
            editor.say,
            name="entry_name",
            width=4,
        )
        alpha = Quantity(
            0, 255, 1, lambda: editor.entry.alpha if editor.entry else 255,
            lambda value: editor.adjust_alpha(round(value)), end_gesture=editor.end_gesture,
        )  # fmt: skip
        self._alpha = Track(row, self._look, alpha, name="alpha")
        self._alpha_field = NumberField(row, alpha, editor.say)
        for number, text in enumerate(("Name", "Alpha")):
            ttk.Label(row, text=text, style="Muted.TLabel").grid(row=number, column=0, sticky="w")
        self._name_field.grid(
            row=0, column=1, columnspan=2, sticky="ew", padx=(px(0.7), 0), pady=px(0.2)
        )
        self._alpha.grid(row=1, column=1, sticky="ew", padx=(px(0.35), px(0.2)), pady=px(0.2))
        self._alpha_field.grid(row=1, column=2)

        row = self._row(4, 0.4)
        self._transparent = Check(
            row, "Transparent", lambda: bool(editor.entry and not editor.entry.alpha),
            lambda on: actions.toggle_transparent(self._context), name="transparent",
        )  # fmt: skip
        highlight = Check(
            row, "Highlight", lambda: editor.highlights, lambda on: editor.update(highlights=on)
        )
        self._every = Check(
            row,
            "Edit in every table",
            lambda: editor.edits_every_table,
            lambda on: editor.update(edits_every_table=on),
        )
        tip(self._transparent, "Make this the one transparent entry (T)").grid(
            row=0, column=0, sticky="w"
        )
        tip(highlight, "Show which pixels use the selection (H)").grid(
            row=0, column=1, padx=(px(1), 0)
        )
        tip(self._every, "Change this color wherever it is in any frame's table").grid(
            row=1, columnspan=2, sticky="w", pady=(px(0.4), 0)
        )

        row = self._row(5, 1)
        recent, facts = recent_colors(row, self._look, editor), ColorFacts(row, self._look, editor)
        ttk.Label(row, text="Recent", style="Heading.TLabel").pack(anchor="w")
        recent.pack(fill="x", pady=(px(0.2), px(0.9)))
        facts.pack(fill="x")
        self._views += (
            identity,
            count,
            self._name_field,
            self._alpha_field,
            self._transparent,
            highlight,
            self._every,
            recent,
            facts,
        )

    def fit(self, room: tuple[int, int] | None = None) -> None:
        """Size the cells to the window's width and to this column's height."""
        self._room = room or self._room
        if self._room:
            self.content.update_idletasks()
            em = self._look.em
            others = self.content.winfo_reqheight() - self.cells.winfo_reqheight()
            pitch = min(self._room[0] / 62, (self._room[1] - others - em / 2) / SIDE, 2.2 * em)
            self.cells.set_pitch(int(max(pitch, 1.1 * em)))
            self.content_changed()

    def refresh(self) -> None:
        editor = self._editor
        subject, entry = editor.document.subject, editor.entry
        self._counted.get(self._count_pixels, subject.frames, editor.table, len(editor.palette))
        has_tables = len(subject.tables) > 1
        # GIF's alpha is all or nothing, and in an animation a change of it rebuilds frames.
        has_alpha = entry is not None and subject.format != "gif"
        for widget, is_enabled in (
            (self._name_field, entry), (self._transparent, entry), (self._alpha_field, has_alpha),
            (self._remove, len(editor.palette) > len(editor.selection)),
            (self._add, editor.has_room),
        ):  # fmt: skip
            set_enabled(widget, bool(is_enabled))
        self._alpha.set_enabled(has_alpha)
        self._alpha.paint(self._fade, entry and entry.rgb)
        for view in self._views:
            view.refresh()
        self._arranged.get(
            lambda: self._arrange(has_tables), has_tables, len(editor.palette) > PAGE, editor.proof
        )

    def _arrange(self, has_tables: bool) -> None:
        set_shown(self._chooser, self._has_chooser)
        self._chooser.configure(width=9 if has_tables else 12)
        set_shown(self._every, has_tables)
        self.fit()

    def _count_pixels(self) -> None:
        """In the background: for an animation it means decoding every frame."""
        subject, table = self._editor.document.subject, self._editor.table
        self._usage = None

        def count() -> list[int] | None:
            try:
                return subject.usage(table).tolist() if subject.frames else None
            except FileError:
                return None  # The preview says so when it reaches the damaged frame.

        def done(usage: list[int] | None, notes: list[str]) -> None:
            self._usage = usage
            self._editor.update()

        self._context.tasks.run("usage", count, done)

    def _tables_or_pages(self) -> tuple[list[str], int]:
        editor, subject = self._editor, self._editor.document.subject
        if len(subject.tables) > 1:
            return self._labels.get(lambda: _table_labels(subject), subject.frames), editor.table
        length = max(len(editor.palette), 1)
        return [
            f"{n} to {min(n + PAGE, length) - 1}" for n in range(0, length, PAGE)
        ], editor.index // PAGE

    def _choose(self, position: int) -> None:
        if len(self._editor.document.subject.tables) > 1:
            self._editor.show_table(position)
        else:
            self._editor.select([position * PAGE])

    @property
    def _has_chooser(self) -> bool:
        return len(self._editor.document.subject.tables) > 1 or len(self._editor.palette) > PAGE

    def _length(self) -> str:
        length = len(self._editor.palette)
        return str(length) if self._has_chooser else counted(length, "entry", "entries")

    def _identity(self) -> str:
        entry = self._editor.entry
        return f"Entry {self._editor.index}   {to_hex(entry.rgb)}" if entry else "No entries"

    def _count(self) -> str:
        editor, parts = self._editor, []
        if len(editor.selection) > 1:
            parts.append(f"{len(editor.selection):,} selected")
        if self._usage:
            pixels = sum(self._usage[index] for index in editor.selection)
            parts.append(f"{pixels:,} px" if pixels else "unused")
        return ", ".join(parts)

    def _rename(self, name: str) -> None:
        editor = self._editor
        actions.operate(
            self._context, "name", (editor.index, name.strip()), scope=Scope(editor.table)
        )

    def _fade(self, alphas: Array) -> tuple[Array, None]:
        entry, share = self._editor.entry, alphas[:, None] / 255
        stripes = np.take(CHECKERS, np.arange(len(alphas))[:, None] // self._look.px(0.4) % 2)
        return round_levels(
            share * (entry.rgb if entry else (0, 0, 0)) + (1 - share) * stripes
        ), None
