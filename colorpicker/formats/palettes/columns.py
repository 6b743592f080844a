"""Rows of numbers: Fractint `.map`, text `.pal` and `.lut`, spreadsheets, CorelDRAW's CMYK."""

import re

from colorpicker.color.convert import cmyk_to_rgb, rgb_to_cmyk
from colorpicker.color.rgb import to_floats, to_levels
from colorpicker.errors import FileError
from colorpicker.formats.palettes import text
from colorpicker.formats.palettes.text import Line
from colorpicker.imaging.picture import Picture
from colorpicker.notes import tell
from colorpicker.palette import Entry, Palette

_COREL = re.compile(r'"(?!\d+")(.*)"((?:[\s,;]+\d+){4})')
# A spreadsheet's error, such as #N/A, is a damaged row and no comment.
_COMMENT = re.compile(r"#(?!N/A|[A-Z/0]+[!?][\s,;])|;(?![\s;]*\d+\s*;)|//")
_HEADINGS = {
    **dict.fromkeys(("r", "red", "reds"), "r"),
    **dict.fromkeys(("g", "green", "greens"), "g"),
    **dict.fromkeys(("b", "blue", "blues"), "b"),
    **dict.fromkeys(("a", "alpha"), "a"),
    **dict.fromkeys(("index", "i", "id", "no", "value", "entry"), "i"),
}


def recognizes(data: bytes) -> bool:
    lines = (Line(0, line) for line in text.beginning(data))
    return any(len(line.numbers(3)[0]) == 3 or _roles_in_heading(line) for line in lines)


def recognizes_corel(data: bytes) -> bool:
    return any(map(_COREL.fullmatch, text.beginning(data)[:5]))


def read(data: bytes) -> Picture:
    """The layout is whether the file had comments."""
    rows, roles, has_comments = list[Line](), "", False
    for line in text.lines(data):
        if _COMMENT.match(line.text):
            has_comments = True
        # A row with a typing error has two numbers left, and is no title.
        elif rows or (
            len(re.findall(r'(?<![^\s,;|"])[+-]?\d[\d.]*(?![^\s,;|"])', line.text)) > 1
            and (line.numbers(1)[0] or len(line.text.split()) <= 3)
        ):
            rows.append(line)
        else:
            roles = _roles_in_heading(line) or roles
    if not rows:
        raise FileError("the file holds no rows of red, green and blue")
    roles = roles or _roles_by_values(rows)
    entries = []
    for line in rows:
        fields, name = line.numbers(len(roles))
        if len(fields) < len(roles):
            raise line.unexpected(f"{len(roles)} numbers")
        levels = {role: line.level(field) for role, field in zip(roles, fields) if role != "i"}
        entries.append(Entry((levels["r"], levels["g"], levels["b"]), levels.get("a", 255), name))
    return Picture.of_palette(Palette.of(entries)).with_source("map", data, has_comments)


def _roles_in_heading(line: Line) -> str:
    """Such as "irgb" for the heading `Index Red Green Blue`."""
    roles = "".join(_HEADINGS.get(word, "?") for word in re.findall(r"\w+", line.text.lower()))
    roles = roles.rstrip("?")
    return roles.replace("?", "i") if set("rgb") <= set(roles) and len(roles) <= 5 else ""


def _has_four_columns(rows: list[Line]) -> bool:
    """In a few rows, a fourth number is just the start of a remark."""
    return 2 * sum(len(line.numbers(4)[0]) == 4 for line in rows) > len(rows)


def _roles_by_values(rows: list[Line]) -> str:
    if not _has_four_columns(rows):
        return "rgb"
    table = [line.numbers(4)[0] for line in rows]
    for line, fields in zip(rows, table):
        if len(fields) < 4:
            raise line.unexpected("4 numbers, as in the other rows")
    firsts = [fields[0] for fields in table]
    if any(firsts == [str(start + n) for n in range(len(table))] for start in (0, 1)):
        return "irgb"
    raise rows[0].error(
        "four columns could be index, R, G, B or R, G, B, alpha; add a heading row that names them"
    )


def write(picture: Picture) -> bytes:
    if (source := picture.source_in("map")) and source.layout:
        tell("the comment lines were left out")
    rows = []
    for (r, g, b), _, name in picture.palette:
        name = text.one_line(name)
        rows.append(f"{r:3} {g:3} {b:3}  {name}".rstrip())
    if _has_four_columns([Line(0, row) for row in rows]):
        tell("names that start with numbers would read as a fourth column, so they were left out")
        rows = [row[:11] for row in rows]
    return text.encode(rows)


def read_corel(data: bytes) -> Palette:
    entries = []
    for line in text.lines(data):
        if row := _COREL.fullmatch(line.text):
            inks = [line.level(field, 100) / 100 for field in re.findall(r"\d+", row[2])]
            entries.append(Entry(to_levels(cmyk_to_rgb(*inks)), name=row[1]))
        elif entries or line.text.startswith('"'):
            raise line.unexpected('"name" C M Y K')
    return Palette.of(entries)


def write_corel(palette: Palette) -> bytes:
    rows = []
    for entry in palette:
        inks = [round(100 * ink) for ink in rgb_to_cmyk(*to_floats(entry.rgb))]
        if to_levels(cmyk_to_rgb(*(ink / 100 for ink in inks))) != entry.rgb:
            tell("CorelDRAW's whole percentages of CMYK can't hold every color exactly")
        name = text.one_line(entry.name).replace('"', "'")
        name += " " * name.isdigit()  # Or the row would read as a spreadsheet's numbers.
        rows.append(f'"{name}"'.ljust(34) + "".join(f"{ink:4}" for ink in inks))
    return text.encode(rows, "\r\n")
