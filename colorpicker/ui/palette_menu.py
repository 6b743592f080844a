"""The Edit and Palette menus, which are also the grid's context menu."""

from collections.abc import Callable
from functools import cache, partial

import numpy as np
from PIL import Image, ImageTk

from colorpicker.editor.session import Editor
from colorpicker.formats import stock
from colorpicker.imaging.pixels import palette_array
from colorpicker.palette.adjust import PRECISIONS
from colorpicker.palette.reorder import SORT_KEYS
from colorpicker.ui.actions import files, palette
from colorpicker.ui.context import Context
from colorpicker.ui.menus import Command, Menu

_SORT_LABELS = {
    "oklab": "OKLab Lightness",
    "oklab-chroma": "OKLab Chroma",
    "oklab-hue": "OKLab Hue",
}


def toggle(
    context: Context,
    label: str,
    state: str,
    keys: str = "",
    enabled: Callable[[], object] = lambda: True,
) -> Command:
    """A command that flips one of the editor's flags."""
    editor = context.editor
    return Command(
        label, lambda: editor.update(**{state: not getattr(editor, state)}), keys,
        lambda: getattr(editor, state) or enabled(), lambda: bool(getattr(editor, state)),
    )  # fmt: skip


def stock_menu(context: Context, label: str, use: Callable[[Context, str | None], None]) -> Menu:
    @cache
    def thumbnail(name: str) -> ImageTk.PhotoImage:
        strip = Image.fromarray(
            np.ascontiguousarray(palette_array(stock.stock_palette(name))[None])
        )
        size = context.look.px(7), context.look.px(0.9)
        return ImageTk.PhotoImage(strip.resize(size, Image.Resampling.NEAREST), master=context.root)

    def choose(name: str) -> None:
        # A color map is made at the length of the table that it will fill.
        editor = context.editor
        fills = use is palette.load_colors and not editor.document.loose
        count = len(editor.selection if len(editor.selection) > 1 else editor.palette)
        use(context, f"{name}:{count}" if fills and name in stock.colormap_names() else name)

    def commands(names: tuple[str, ...]) -> list[Command]:
        return [
            Command(
                f"  {stock.stock_palette(name).title}",
                partial(choose, name),
                image=partial(thumbnail, name),
            )
            for name in names
        ]

    maps = Menu("Color Maps", lambda: commands(stock.colormap_names()))
    from_file = Command("File…", partial(use, context, None))
    return Menu(label, lambda: [from_file, None, *commands(stock.fixed_names()), maps])


def _conditions(editor: Editor) -> tuple[Callable[[], bool], ...]:
    """There is an entry; it has pixels; several are selected; some are not."""
    return (
        lambda: editor.entry is not None,
        lambda: not editor.document.loose,
        lambda: len(editor.selection) > 1,
        lambda: len(editor.selection) < len(editor.palette),
    )


def clipboard_commands(context: Context) -> list[Command | Menu | None]:
    has_entry, has_pixels, _, leaves_some = _conditions(context.editor)
    select = partial(partial, palette.select, context)
    return [
        Command("Cut", partial(palette.cut, context), "Ctrl+X", leaves_some),
        Command("Copy", partial(palette.copy, context), "Ctrl+C", has_entry),
        Command("Paste", partial(palette.paste, context), "Ctrl+V"),
        Command("Select All", select("all"), "Ctrl+A"),
        Command("Select Used", select("used"), "", has_pixels),
        Command("Select Unused", select("unused"), "", has_pixels),
    ]


def palette_commands(context: Context) -> list[Command | Menu | None]:
    editor, do = context.editor, partial(partial, palette.operate, context)
    has_entry, has_pixels, has_several, leaves_some = _conditions(editor)

    def sort_by(key: str) -> Command:
        label = _SORT_LABELS.get(key, key.title())
        return Command(label, do("sort", key), "", has_pixels if key == "usage" else has_entry)

    def depth(bits: int) -> Command:
        return Command(
            f"{bits}-Bit, {2**bits} Entries", do("bits", str(bits)), "", has_pixels,
            lambda: has_pixels() and editor.document.picture.stored_bits == bits,
        )  # fmt: skip

    return [
        Command("Add Entry", partial(palette.add, context), "A Insert", lambda: editor.has_room),
        Command("Remove Selection", do("remove"), "Delete", leaves_some),
        Command(
            "Transparent", partial(palette.toggle_transparent, context), "T", has_entry,
            lambda: bool(editor.entry and not editor.entry.alpha),
        ),
        Command("Make All Opaque", partial(palette.set_transparent, context, None), "", has_entry),
        None,
        Menu("Sort By", list(map(sort_by, SORT_KEYS))),
        Command("Reverse", do("reverse"), "", has_entry),
        Command(
            "Swap", lambda: palette.swap(context, *editor.selection),
            enabled=lambda: len(editor.selection) == 2,
        ),
        Command("Move To…", partial(palette.move, context), "M", has_entry),
        Command("Rotate Forward", do("rotate", 1), "]", has_entry),
        Command("Rotate Back", do("rotate", -1), "[", has_entry),
        toggle(context, "Reorder Colors Only, Not Pixels", "colors_only"),
        toggle(context, "Preview Color Cycling", "is_cycling", "C", has_several),
        None,
        Command("Ramp…", partial(palette.ramp, context), "R", has_several),
        Command(
            "Shift Hue, Saturation, Lightness…",
            partial(palette.operate_live, context, "shift", "Shift colors"),
            "Ctrl+U", has_entry, while_typing=True,
        ),
        Menu("Snap To", [
            Command(f"{name} ({machines})", do("snap", name), "", has_entry)
            for name, (_, machines) in PRECISIONS.items()
        ]),
        toggle(
            context, "Edit in Every Table", "edits_every_table",
            enabled=lambda: len(editor.document.subject.tables) > 1,
        ),
        None,
        Command("Merge Selection", do("merge"), "", has_several),
        Command("Merge Duplicates", do("merge-duplicates"), "", has_entry),
        Command("Remove Unused", do("remove-unused"), "", has_pixels),
        Command("Resize…", partial(palette.resize, context)),
        Menu("Bit Depth", list(map(depth, (1, 2, 4, 8)))),
        None,
        stock_menu(context, "Load Colors", palette.load_colors),
        Command(
            "Export Palette…", partial(files.export_palette, context), "Ctrl+Shift+E",
            while_typing=True,
        ),
    ]  # fmt: skip
