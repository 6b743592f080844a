"""Photoshop color swatches."""

import struct

from colorpicker.color import convert
from colorpicker.color.css_spaces import lab_d50_to_rgb
from colorpicker.color.rgb import RGB, to_levels
from colorpicker.errors import FileError
from colorpicker.formats.binary import Cursor
from colorpicker.imaging.picture import Picture
from colorpicker.palette import Entry, Palette

_RGB, _HSB, _CMYK, _LAB, _GRAY, _WIDE_CMYK = 0, 1, 2, 7, 8, 9
_RECORD = 10


def recognizes(data: bytes) -> bool:
    """There is no signature, but version 1's count must lead to the end or to version 2."""
    end = 4 + _RECORD * int.from_bytes(data[2:4], "big")
    follows = len(data) == end or data[end : end + 4] == b"\0\2" + data[2:4]
    return data[:2] == b"\0\1" and end > 4 and follows


def _color(record: bytes) -> RGB:
    space, *values = struct.unpack(">5H", record)
    if space == _RGB:
        return values[0] >> 8, values[1] >> 8, values[2] >> 8
    if space == _HSB:
        return to_levels(convert.hsv_to_rgb(*(value / 0xFFFF for value in values[:3])))
    if space == _CMYK:  # 0 is full ink.
        return to_levels(convert.cmyk_to_rgb(*(1 - value / 0xFFFF for value in values)))
    if space == _WIDE_CMYK:
        return to_levels(convert.cmyk_to_rgb(*(value / 10_000 for value in values)))
    if space == _LAB:
        return to_levels(lab_d50_to_rgb(*(v / 100 for v in struct.unpack(">2xH2h2x", record))))
    if space == _GRAY:  # 0 is white.
        return to_levels([1 - values[0] / 10_000] * 3)
    raise FileError(f"color space {space} is a color book's, which has no RGB values")


def read(data: bytes) -> Picture:
    cursor = Cursor(data)
    version, count = cursor.unpack(">2H")
    if version not in (1, 2):
        raise FileError("not a Photoshop swatch file")
    if version == 1:
        records, names = [cursor.take(_RECORD) for _ in range(count)], [""] * count
        if cursor.remaining >= 4:
            version, count = cursor.unpack(">2H")
    if version == 2:
        records, names = [], []
        for _ in range(count):
            records.append(cursor.take(_RECORD))
            name = cursor.take(2 * cursor.number(">I"))
            names.append(name.decode("utf-16-be", "replace").rstrip("\0"))
    entries = [Entry(_color(record), name=name) for record, name in zip(records, names)]
    stored = dict(zip(entries, records))
    return Picture.of_palette(Palette.of(entries)).with_source("aco", data, stored)


def write(picture: Picture) -> bytes:
    """Version 1, then version 2 with names. An entry that is as it was keeps its color space."""
    source, palette = picture.source_in("aco"), picture.palette
    stored = source.layout if source else {}
    plain, named = [struct.pack(">2H", 1, len(palette))], [struct.pack(">2H", 2, len(palette))]
    for entry in palette:
        record = stored.get(entry) or struct.pack(">5H", _RGB, *(257 * v for v in entry.rgb), 0)
        name = (entry.name + "\0").encode("utf-16-be", "replace")
        plain.append(record)
        named += record, struct.pack(">I", len(name) // 2), name
    return b"".join(plain + named)
