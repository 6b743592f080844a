"""GIMP palettes, with Aseprite's extension for alpha."""

import re
from dataclasses import replace

from colorpicker.formats.palettes import text
from colorpicker.palette import Entry, Palette

_MAGIC = re.compile(r'"?gimp[\s,;]+palette', re.IGNORECASE)
_HEADING = re.compile(r"(name|columns|channels)\s*:\s*(.*)", re.IGNORECASE)


def recognizes(data: bytes) -> bool:
    return any(map(_MAGIC.match, text.beginning(data)[:5]))


def read(data: bytes) -> Palette:
    entries, comments, headings = [], list[str](), dict[str, str]()
    has_begun = False
    for line in text.lines(data):
        if line.text.startswith("#"):
            comments += filter(None, [line.text[1:].strip()])
        elif not has_begun:
            has_begun = bool(_MAGIC.match(line.text))  # A title may stand above it.
            if line.text[0].isdigit() and len(line.numbers(3)[0]) == 3:
                raise line.error("a color stands above the 'GIMP Palette' line")
        elif heading := _HEADING.fullmatch(line.text):
            headings[heading[1].lower()] = heading[2]
        else:
            has_alpha = headings.get("channels", "").upper().startswith("RGBA")
            (r, g, b, *alpha), name = line.levels(3 + has_alpha)
            entries.append(Entry((r, g, b), alpha[0] if alpha else 255, name))
    columns = re.match(r"\d{1,3}", headings.get("columns", ""))
    palette = Palette.of(entries, headings.get("name", ""))
    return replace(palette, columns=int(columns[0]) if columns else 0, comments=tuple(comments))


def write(palette: Palette) -> bytes:
    has_alpha = not palette.is_opaque
    rows = ["GIMP Palette", *["Channels: RGBA"] * has_alpha]
    if palette.title or palette.columns:  # GIMP looks for Columns only after Name.
        rows.append(f"Name: {text.one_line(palette.title)}")
    rows += [f"Columns: {palette.columns}"] * bool(palette.columns)
    rows += [f"# {text.one_line(comment)}" for comment in palette.comments] or ["#"]
    for entry in palette:
        levels = " ".join(f"{level:3}" for level in (*entry.rgb, *[entry.alpha] * has_alpha))
        rows.append(f"{levels}\t{text.one_line(entry.name)}".rstrip())
    return text.encode(rows)
