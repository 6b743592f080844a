"""Plain binary tables: raw triples, 6-bit VGA, Adobe ACT, Microsoft RIFF and ImageJ LUT."""

import struct

from colorpicker.errors import FileError
from colorpicker.formats.binary import Cursor
from colorpicker.notes import tell
from colorpicker.palette import Palette

RAW_SIZES = (192, 768, 1536)
_NO_INDEX = 0xFFFF
_FROM_SIX_BITS = bytes(round(min(value, 63) * 255 / 63) for value in range(256))
_TO_SIX_BITS = bytes(round(level * 63 / 255) for level in range(256))


def read_raw(data: bytes) -> Palette:
    if len(data) % 3:
        raise FileError(f"{len(data):,} bytes is not a whole number of R, G, B triples")
    return Palette.from_bytes(data)


def write_raw(palette: Palette) -> bytes:
    if 0 < max(palette.rgb_bytes, default=0) <= 63:
        tell("no value exceeds 63, so the file will be taken for 6-bit VGA when it is opened")
    return palette.rgb_bytes


def read_vga(data: bytes) -> Palette:
    if max(data, default=0) > 63:
        raise FileError("a value exceeds 63, so this is no 6-bit palette")
    return read_raw(data.translate(_FROM_SIX_BITS))


def write_vga(palette: Palette) -> bytes:
    data = palette.rgb_bytes.translate(_TO_SIX_BITS)
    if data.translate(_FROM_SIX_BITS) != palette.rgb_bytes:
        tell("colors were rounded to VGA's 6 bits")
    return data


def read_act(data: bytes) -> Palette:
    if len(data) != 772:
        return read_raw(data)
    count, clear = struct.unpack(">2H", data[768:])
    alpha = b"" if clear == _NO_INDEX else b"\xff" * clear + b"\0"
    return Palette.from_bytes(data[: 3 * min(count or 256, 256)], alpha)


def write_act(palette: Palette) -> bytes:
    if palette.has_partial_alpha or len(palette.clear) > 1:
        tell("ACT has one transparent entry and no partial alpha; the rest became opaque")
    footer = struct.pack(">2H", len(palette), (*palette.clear, _NO_INDEX)[0])
    is_plain = len(palette) == 256 and not palette.clear
    return palette.padded(256).rgb_bytes + (b"" if is_plain else footer)


def recognizes_riff(data: bytes) -> bool:
    return data[:4] == b"RIFF" and data[8:12] == b"PAL "


def read_riff(data: bytes) -> Palette:
    cursor = Cursor(data, 12)
    while (chunk := cursor.unpack("<4sI"))[0] != b"data":
        cursor.take(chunk[1] + chunk[1] % 2)
    # Writers get the chunk's size wrong, but not the count.
    quads = bytearray(cursor.take(4 * cursor.unpack("<2H")[1]))
    del quads[3::4]
    return Palette.from_bytes(bytes(quads))


def write_riff(palette: Palette) -> bytes:
    quads = palette.with_alpha(bytes(len(palette))).rgba  # The fourth byte is flags.
    sizes = b"RIFF", len(quads) + 16, b"PAL data", len(quads) + 4
    return struct.pack("<4sI8sI2H", *sizes, 0x300, len(palette)) + quads


def read_lut(data: bytes) -> Palette:
    cursor, count = Cursor(data), 256
    if data.startswith(b"ICOL"):
        count = cursor.unpack(">6xH24x")[0]
    elif len(data) not in (768, 970):  # ImageJ also takes the first 768 of 970 bytes.
        raise FileError(f"a binary LUT has 768 bytes, not {len(data):,}")
    planes = [cursor.take(count) for _ in "rgb"]
    return Palette.from_colors(zip(*planes))


def write_lut(palette: Palette) -> bytes:
    if len(palette) < 256:
        tell("a LUT has exactly 256 entries, so black was added")
    rgba = palette.padded(256).rgba
    return rgba[0::4] + rgba[1::4] + rgba[2::4]
