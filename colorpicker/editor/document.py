"""What is being edited, and its history."""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import dataclass, replace
from typing import NamedTuple

from colorpicker import limits
from colorpicker.imaging.picture import Picture


@dataclass(frozen=True)
class Document:
    """A picture, and perhaps a *loose* palette: one that is not (yet) the picture's own.

    A true-color picture always has one. While there is one, the grid edits it and the preview
    maps the picture to it.
    """

    picture: Picture
    loose: Picture | None = None

    @property
    def subject(self) -> Picture:
        """Whatever holds the tables that the grid shows."""
        return self.loose or self.picture

    def with_subject(self, subject: Picture) -> Document:
        return replace(self, loose=subject) if self.loose else replace(self, picture=subject)


class Step(NamedTuple):
    label: str
    document: Document  # On the other side of the step.
    cost: int = 0


class History:
    """Snapshots, which share whatever did not change between them."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self.past: list[Step] = []
        self.future: list[Step] = []
        self._gesture: Hashable = None

    def record(self, document: Document, label: str, gesture: Hashable = None) -> None:
        """Changes in a row with the same `gesture` are one step."""
        if document == self.document:
            return
        if gesture is None or gesture != self._gesture:
            self.past.append(Step(label, self.document, _unshared_bytes(self.document, document)))
            self._trim()
        self.document, self._gesture, self.future = document, gesture, []

    def end_gesture(self) -> None:
        if self._gesture is not None and self.past[-1].document == self.document:
            self.past.pop()  # It ended where it began.
        self._gesture = None

    def undo(self) -> None:
        self._travel(self.past, self.future)

    def redo(self) -> None:
        self._travel(self.future, self.past)

    def _travel(self, source: list[Step], target: list[Step]) -> None:
        self.end_gesture()
        if source:
            step = source.pop()
            target.append(step._replace(document=self.document))
            self.document = step.document

    def _trim(self) -> None:
        """Forget the oldest steps, but never the last one."""
        del self.past[: -limits.HISTORY_STEPS]
        while len(self.past) > 1 and sum(step.cost for step in self.past) > limits.HISTORY_BYTES:
            del self.past[0]


def _holdings(document: Document) -> dict[int, int]:
    tables = (*document.picture.tables, *(document.loose.tables if document.loose else ()))
    sizes = {id(table): len(table.rgba) for table in tables}
    for frame in document.picture.frames:
        pixels = frame.pixels.base
        sizes[id(pixels)] = pixels.width * pixels.height * (4 if frame.table is None else 1)
    return sizes


def _unshared_bytes(old: Document, new: Document) -> int:
    kept = _holdings(new)
    return sum(size for identity, size in _holdings(old).items() if identity not in kept)
