"""Adobe Swatch Exchange."""

import math
import struct
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from colorpicker import limits
from colorpicker.color import convert
from colorpicker.color.css_spaces import lab_d50_to_rgb
from colorpicker.color.rgb import to_floats, to_levels
from colorpicker.errors import FileError
from colorpicker.formats.binary import Cursor
from colorpicker.imaging.picture import Picture
from colorpicker.notes import tell
from colorpicker.palette import Entry, Palette

_COLOR, _NORMAL = 1, 2
_LONGEST_NAME = 10_000
# How many floats each model has, and what RGB they give.
_MODELS: dict[bytes, tuple[int, Callable[..., Sequence[float]]]] = {
    b"RGB ": (3, lambda *rgb: rgb),
    b"CMYK": (4, convert.cmyk_to_rgb),
    b"LAB ": (3, lambda lightness, a, b: lab_d50_to_rgb(100 * lightness, a, b)),
    b"GRAY": (1, lambda gray: (gray,) * 3),
}


@dataclass
class _Layout:
    blocks: list[bytes | None] = field(default_factory=list)  # Groups; None where a color stood.
    bodies: dict[Entry, bytes] = field(default_factory=dict)


def read(data: bytes) -> Picture:
    cursor, layout, entries = Cursor(data, 8), _Layout(), list[Entry]()
    for _ in range(cursor.number(">I")):
        if entries and not cursor.remaining and layout.blocks.count(None) < len(layout.blocks):
            tell("the file ends before the last of the blocks that it promises")
            break
        kind, length = cursor.unpack(">HI")
        body = cursor.take(length)
        layout.blocks.append(None if kind == _COLOR else _block(kind, body))
        if kind == _COLOR:
            entries.append(_entry(Cursor(body)))
            layout.bodies[entries[-1]] = body
            limits.check_entries(len(entries))
    return Picture.of_palette(Palette.of(entries)).with_source("ase", data, layout)


def _entry(cursor: Cursor) -> Entry:
    name = cursor.take(2 * cursor.number(">H")).decode("utf-16-be", "replace").rstrip("\0")
    model = cursor.take(4).upper()
    if model not in _MODELS:
        raise FileError(f"the swatch {name[:40]!r} has an unknown color model")
    count, to_rgb = _MODELS[model]
    values = cursor.unpack(f">{count}f")
    if not all(math.isfinite(value) and abs(value) < 1000 for value in values):
        raise FileError(f"the swatch {name[:40]!r} has impossible values")
    return Entry(to_levels(to_rgb(*values)), name=name)


def _block(kind: int, body: bytes) -> bytes:
    return struct.pack(">HI", kind, len(body)) + body


def _rgb_body(entry: Entry) -> bytes:
    name = (entry.name[:_LONGEST_NAME] + "\0").encode("utf-16-be", "replace")
    color = struct.pack(">4s3fH", b"RGB ", *to_floats(entry.rgb), _NORMAL)
    return struct.pack(">H", len(name) // 2) + name + color


def write(picture: Picture) -> bytes:
    """An entry that is as it was keeps its color model, and groups stay where they were."""
    source = picture.source_in("ase")
    layout = source.layout if source else _Layout()
    colors = [_block(_COLOR, layout.bodies.get(e) or _rgb_body(e)) for e in picture.palette]
    if len(colors) == layout.blocks.count(None):
        remaining = iter(colors)
        blocks = [block or next(remaining) for block in layout.blocks]
    else:
        blocks = colors
        if any(layout.blocks):
            tell("the number of swatches changed, so their groups were left out")
    return struct.pack(">4s2HI", b"ASEF", 1, 0, len(blocks)) + b"".join(blocks)
