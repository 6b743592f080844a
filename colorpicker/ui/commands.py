"""The table of commands, as the menu bar shows it."""

from __future__ import annotations

import importlib
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from colorpicker import __version__
from colorpicker.color.models import MODELS, VARIANT_CHOICES
from colorpicker.color.notation import NOTATIONS, format_color
from colorpicker.editor.document import Step
from colorpicker.imaging.effects import EFFECTS
from colorpicker.imaging.effects.point import DEFICIENCIES
from colorpicker.ui.actions import files, image, palette
from colorpicker.ui.menus import Command, Menu
from colorpicker.ui.palette_menu import clipboard_commands, palette_commands, stock_menu, toggle
from colorpicker.ui.panels.preview import MODES
from colorpicker.ui.theme import THEMES

if TYPE_CHECKING:
    from colorpicker.ui.app import App

_anywhere = partial(Command, while_typing=True)


def menus(app: App) -> list[Menu]:
    return [
        _file(app),
        _edit(app),
        Menu("Palette", palette_commands(app)),
        _image(app),
        _view(app),
        _help(app),
    ]


def grid_menu(app: App) -> Menu:
    return Menu("", [*clipboard_commands(app), None, *palette_commands(app)])


def _setting(app: App, name: str, value: str, label: str) -> Command:
    editor = app.editor
    return Command(
        label,
        partial(editor.configure, **{name: value}),
        checked=lambda: getattr(editor.settings, name) == value,
    )


def _window(app: App, module: str, name: str, *arguments: Any) -> None:
    """Side windows are imported when first asked for, to keep the start quick."""
    kind = getattr(importlib.import_module(f"colorpicker.ui.windows.{module}"), name)
    app.show_window(name, lambda: kind(app, *arguments))


def _file(app: App) -> Menu:
    editor = app.editor

    def recent() -> list[Command]:
        names = editor.settings.recent_files
        items = [Command(name, partial(files.open_file, app, Path(name))) for name in names]
        return items or [Command("None yet", lambda: None, enabled=lambda: False)]

    return Menu("File", [
        _anywhere("New", partial(files.unless_unsaved, app, editor.start_over), "Ctrl+N"),
        _anywhere("Open…", partial(files.open_file, app), "Ctrl+O"),
        Menu("Open Recent", recent),
        Command(
            "Reopen as 8-Bit", lambda: files.open_file(app, editor.palette_file.path, "raw"),
            enabled=lambda: editor.palette_file.format == "vga",
        ),
        None,
        _anywhere("Save", partial(files.save, app), "Ctrl+S"),
        _anywhere("Save As…", partial(files.save_as_or_export, app), "Ctrl+Shift+S"),
        _anywhere("Export Preview…", partial(files.export_preview, app), "Ctrl+E"),
        Command("Export Palette…", partial(files.export_palette, app)),
        None,
        _anywhere("Quit", app.quit, "Ctrl+Q Ctrl+W"),
    ])  # fmt: skip


def _edit(app: App) -> Menu:
    editor = app.editor

    def travel(verb: str, run: Callable[[], None], keys: str, side: str) -> Command:
        def steps() -> list[Step]:
            return list(getattr(editor.history, side))

        return _anywhere(
            lambda: f"{verb} {steps()[-1].label}" if steps() else verb, run, keys, steps
        )

    def notations() -> list[Command]:
        return [
            Command(format_color(editor.color.rgb, name, editor.alpha), partial(copy_as, name))
            for name in NOTATIONS
        ]

    def copy_as(notation: str) -> None:
        if notation != "hex":
            editor.configure(css_notation=notation)
        app.picker.copy(notation)

    return Menu("Edit", [
        travel("Undo", editor.undo, "Ctrl+Z", "past"),
        travel("Redo", editor.redo, "Ctrl+Shift+Z Ctrl+Y", "future"),
        None,
        *clipboard_commands(app),
        None,
        _anywhere("Type a Color", lambda: app.picker.color_field.select_all(), "Ctrl+L"),
        _anywhere("Pick from the Screen", lambda: app.picker.pick_from_screen(), "Ctrl+I"),
        _anywhere("Copy Color as CSS", lambda: app.picker.copy_css(), "Ctrl+Shift+C"),
        Menu("Copy Color As", notations),
    ])  # fmt: skip


def _image(app: App) -> Menu:
    editor = app.editor

    def mode(name: str) -> Command:
        return Command(
            MODES[name], partial(editor.set_mode, name), checked=lambda: editor.mode == name
        )

    def is_animated() -> bool:
        return editor.document.picture.is_animated

    return Menu("Image", [
        Menu("Preview", list(map(mode, MODES))),
        _anywhere(
            "Apply", partial(image.apply, app), "Ctrl+Return", lambda: editor.can_apply
        ),
        Command(
            "Limit to Rectangle…", partial(image.choose_region, app),
            enabled=lambda: editor.mode in EFFECTS,
        ),
        Command("Whole Image", partial(editor.update, region=None), enabled=lambda: editor.region),
        None,
        Command(
            lambda: "Reduce Palette…" if editor.is_palette_only else "Palette from Image…",
            partial(palette.from_image, app),
        ),
        stock_menu(app, "Recolor With", palette.recolor_with),
        Command(
            "Own Palette", partial(image.drop_palette, app),
            enabled=partial(image.can_drop_palette, editor),
        ),
        None,
        toggle(app, "Play", "is_playing", "P", is_animated),
        Command("Previous Frame", partial(editor.step_frame, -1), ",", is_animated),
        Command("Next Frame", partial(editor.step_frame, 1), ".", is_animated),
    ])  # fmt: skip


def _view(app: App) -> Menu:
    editor = app.editor

    def model(key: str) -> Command:
        def flip() -> None:
            editor.configure(
                models=tuple(k for k in MODELS if (k in editor.settings.models) != (k == key))
            )

        return Command(MODELS[key].label, flip, checked=lambda: key in editor.settings.models)

    def variants(name: str) -> list[Command]:
        return [_setting(app, name, value, label) for value, label in VARIANT_CHOICES[name].items()]

    def vision(name: str) -> Command:
        return Command(
            name.title(), partial(editor.update, vision=name), checked=lambda: editor.vision == name
        )

    def step_zoom(direction: int) -> None:
        editor.update(viewport=editor.viewport.stepped(direction))

    return Menu("View", [
        Command("Zoom In", partial(step_zoom, 1), "+ Ctrl++"),
        Command("Zoom Out", partial(step_zoom, -1), "- Ctrl+-"),
        Command("Fit", partial(editor.zoom, None), "0 Ctrl+0"),
        Command("Actual Size", partial(editor.zoom, 1), "1 Ctrl+1"),
        toggle(app, "Highlight Selection's Pixels", "highlights", "H"),
        None,
        Menu("Sliders", list(map(model, MODELS))),
        Menu("CMYK Method", variants("cmyk_method")),
        Menu("YCbCr", [*variants("ycbcr_standard"), None, *variants("ycbcr_range")]),
        None,
        Menu("Color Vision", list(map(vision, ("normal", *DEFICIENCIES)))),
        Command(
            "Soft Proof…", partial(image.toggle_proof, app), checked=lambda: bool(editor.proof)
        ),
        None,
        _anywhere("Analysis", partial(_window, app, "analysis", "AnalysisWindow"), "F2"),
        _anywhere("Harmonies", partial(_window, app, "harmonies", "HarmoniesWindow"), "F3"),
        _anywhere("Palette Check", partial(_window, app, "check", "CheckWindow"), "F4"),
        None,
        Menu("Theme", [_setting(app, "theme", name, name.title()) for name in THEMES]),
    ])  # fmt: skip


def _help(app: App) -> Menu:
    def show_keys() -> None:
        keyed = dict.fromkeys(app.keys.values())
        rows = [
            (c.shortcut, c.text.split()[0] if callable(c.label) else c.text.rstrip("…"))
            for c in keyed
        ]
        _window(app, "keys", "KeysWindow", rows)

    about = "A color picker and palette editor: exact colors, faithful saves, instant previews."
    return Menu("Help", [
        _anywhere("Keys", show_keys, "F1"),
        Command("About", partial(app.ask, f"colorpicker {__version__}", about)),
    ])  # fmt: skip
