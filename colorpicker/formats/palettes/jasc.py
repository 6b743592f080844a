"""Paint Shop Pro's JASC-PAL."""

import itertools

from colorpicker import limits
from colorpicker.errors import FileError
from colorpicker.formats.palettes import text
from colorpicker.palette import Entry, Palette


def _is_magic(line: str) -> bool:
    return line.strip('"').upper().startswith("JASC-PAL")


def recognizes(data: bytes) -> bool:
    return any(map(_is_magic, text.beginning(data)[:5]))


def read(data: bytes) -> Palette:
    lines = itertools.dropwhile(lambda line: not _is_magic(line.text), text.lines(data))
    rows = [line for line in lines if not line.text.startswith(("#", ";"))]
    if len(rows) < 3:
        raise FileError("the JASC palette ends before its count of colors")
    stated = rows[2].numbers(2)[0]
    if len(stated) != 1:
        raise rows[2].unexpected("the number of colors")
    count = rows[2].level(stated[0], 10**9)
    limits.check_entries(count)
    entries = []
    for line in rows[3:]:
        # Aseprite and others add alpha as a fourth column.
        (r, g, b, *alpha), _ = line.levels(max(3, len(line.numbers(4)[0])))
        entries.append(Entry((r, g, b), alpha[0] if alpha else 255))
    if len(entries) != count:
        raise rows[2].error(f"the file promises {count} colors and has {len(entries)}")
    return Palette.of(entries)


def write(palette: Palette) -> bytes:
    rows = ["JASC-PAL", "0100", str(len(palette)), *(f"{r} {g} {b}" for r, g, b in palette.colors)]
    return text.encode(rows, "\r\n")  # GBA tools demand CRLF and exactly three columns.
