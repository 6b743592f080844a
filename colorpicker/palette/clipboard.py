"""Entries as text for the clipboard: one hex color a line, then its name if it has one."""

import re
from collections.abc import Iterable

from colorpicker.color.notation import parse_color
from colorpicker.color.rgb import to_hex
from colorpicker.errors import UsageError
from colorpicker.palette.table import Entry

_LISTED = re.compile(r"[a-zA-Z]+\([^)]*\)|[^\s,;\[\]\"']+")
_NAMED = re.compile(r"(#[0-9a-fA-F]+)\t(.*)|(\d+\s+\d+\s+\d+)\s+(\D.*)")


def entries_to_text(entries: Iterable[Entry]) -> str:
    """The tab makes two columns of it in a spreadsheet."""
    return "\n".join(f"{to_hex(e.rgb, e.alpha)}\t{e.name}".rstrip("\t") for e in entries)


def _entry(text: str, name: str = "") -> Entry:
    rgb, alpha = parse_color(text)
    return Entry(rgb, 255 if alpha is None else alpha, name)


def _read_line(line: str) -> list[Entry]:
    named = _NAMED.fullmatch(line)
    if named and not re.fullmatch(r"(#[0-9a-fA-F]+\s*)+", line):
        return [_entry(named[1] or named[3], named[2] or named[4] or "")]
    try:
        return [_entry(line)]
    except UsageError:
        # Short numbers are a row of levels gone wrong, not a list of three-digit hex colors.
        words = _LISTED.findall(line)
        if any(word.isdigit() and len(word) < 6 for word in words):
            raise
        return [_entry(word) for word in words]


def entries_from_text(text: str) -> list[Entry]:
    """Read colors in any notation, one or several to a line."""
    entries = [e for line in text.splitlines() if line.strip() for e in _read_line(line.strip())]
    if not entries:
        raise UsageError("the text holds no colors")
    return entries
