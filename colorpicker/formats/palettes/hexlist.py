"""One hex color a line: `.hex` (RRGGBB or RRGGBBAA) and Paint.NET's `.txt` (AARRGGBB)."""

import re
from dataclasses import replace

from colorpicker.formats.palettes import text
from colorpicker.notes import tell
from colorpicker.palette import Entry, Palette

_COLOR = r"""["']?(?:(?:#|0x|\$)?([0-9a-f]{8}|[0-9a-f]{6})|#([0-9a-f]{3,4}))["']?(?![^\s,;|])"""
_FIRST, _NEXT = (re.compile(lead + _COLOR, re.IGNORECASE) for lead in ("", r"[\s,;|]+"))
_COMMENT = re.compile(r";|//|#(\s|$)")
# A line like this is a color gone wrong, and must not be passed over as a title.
_MISTYPED = re.compile(r"(#|0x)\w{1,9}\b(?!:| \w)|(?=\w*\d)\w{3,9}$|\d+[\s,;]+\d+", re.IGNORECASE)
_PAINT_NET_ENTRIES = 96


def recognizes_hex(data: bytes) -> bool:
    return any(map(_FIRST.match, text.beginning(data)))


def recognizes_paint_net(data: bytes, suffix: str) -> bool:
    """Where the comments don't say, eight digits with no `#` are Paint.NET's in a `.txt`."""
    lines = text.beginning(data)
    colors = [line for line in lines if _FIRST.match(line)]
    if not any(re.match(r'"?[0-9a-fA-F]{8}\b', line) for line in colors):
        return False
    says_so = any(re.search(r"paint\.net|aarrggbb", line, re.IGNORECASE) for line in lines)
    all_opaque = all(line.upper().startswith("FF") for line in colors)
    return says_so or suffix == ".txt" or (suffix != ".hex" and (all_opaque or lines[0][0] == ";"))


def _read(data: bytes, alpha_first: bool) -> Palette:
    entries, comments = list[Entry](), []
    for line in text.lines(data):
        color = _FIRST.match(line.text)
        if not color:
            if not _COMMENT.match(line.text) and (entries or _MISTYPED.match(line.text)):
                raise line.unexpected("a hex color such as fa5c96")
            comments.append(line.text.lstrip(";/# "))
        while color:
            digits = color[1] or "".join(2 * digit for digit in color[2])
            if alpha_first and len(digits) == 8:
                digits = digits[2:] + digits[:2]
            r, g, b, alpha = bytes.fromhex(digits.ljust(8, "f"))
            rest = line.text[color.end() :].strip(' \t,;|"')
            color = _NEXT.match(line.text, color.end())
            entries.append(Entry((r, g, b), alpha, "" if color or alpha_first else rest))
    return replace(Palette.of(entries), comments=tuple(comments))


def read_hex(data: bytes) -> Palette:
    return _read(data, alpha_first=False)


def read_paint_net(data: bytes) -> Palette:
    return _read(data, alpha_first=True)


def write_hex(palette: Palette) -> bytes:
    length = 3 if palette.is_opaque else 4
    return text.encode([bytes((*entry.rgb, entry.alpha))[:length].hex() for entry in palette])


def write_paint_net(palette: Palette) -> bytes:
    if len(palette) > _PAINT_NET_ENTRIES:
        tell(f"all colors were written, but Paint.NET reads only the first {_PAINT_NET_ENTRIES}")
    comments = list(palette.comments)
    if not any("paint.net" in comment.lower() for comment in comments):
        comments.insert(0, "Paint.NET Palette File")
    rows = [f"; {text.one_line(comment)}" for comment in comments]
    rows += [bytes((entry.alpha, *entry.rgb)).hex().upper() for entry in palette]
    return text.encode(rows, "\r\n")
