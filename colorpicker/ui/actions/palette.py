"""The Palette and Edit menus."""

import tkinter as tk
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from colorpicker import formats
from colorpicker.color.harmony import HARMONIES
from colorpicker.editor.document import Document
from colorpicker.editor.edits import paste_places
from colorpicker.editor.operations import OPERATIONS, Scope, perform
from colorpicker.editor.selection import parse_selection
from colorpicker.errors import UsageError
from colorpicker.imaging.census import Census
from colorpicker.imaging.parameters import Parameter, flag, number
from colorpicker.imaging.quantize import COLORS, fit_palette
from colorpicker.imaging.recolor import RECIPE_PARAMETERS
from colorpicker.palette import Entry, Palette
from colorpicker.palette.clipboard import entries_from_text, entries_to_text
from colorpicker.ui.actions.files import choose_file
from colorpicker.ui.context import Context
from colorpicker.ui.widgets.dialogs import ask_values


def _performed(document: Document, name: str, values: Sequence[Any], scope: Scope) -> Document:
    return document.with_subject(perform(document.subject, name, *values, scope=scope))


def operate(
    context: Context,
    name: str,
    *values: Any,
    scope: Scope | None = None,
    select: Sequence[int] = (),
    label: str = "",
) -> None:
    """Run one of OPERATIONS: on the selection, or on the whole palette if that is one entry."""
    editor, label = context.editor, label or name.replace("-", " ").title()
    scope = scope or editor.scope(whole_if_single=not OPERATIONS[name].needs_selection)

    def commit(document: Document) -> None:
        is_same, length = document == editor.history.document, len(editor.palette)
        is_partial = editor.edits_every_table and scope.selection is not None
        editor.commit(document, label)
        if select or len(editor.palette) < length:
            editor.select(select or editor.selection[:1])
        if is_same:
            editor.say(f"{label} had nothing to change.")
        elif is_partial:
            editor.say("Only this table changed: a selection belongs to one table.")

    context.change(label, partial(_performed, editor.history.document, name, values, scope), commit)


def operate_live(
    context: Context, name: str, title: str, *given: Any, parameters: Sequence[Parameter] = ()
) -> None:
    """Ask for the parameters after the `given` values, showing the result meanwhile."""
    editor = context.editor
    document, scope = editor.history.document, editor.scope()
    if given:
        scope = Scope(editor.table)

    def trial(values: dict[str, Any]) -> Document:
        try:
            return _performed(document, name, [*given, *values.values()], scope)
        except UsageError:
            return document  # OK will say why.

    def show(values: dict[str, Any]) -> None:
        context.tasks.run(
            "trial", partial(trial, values), lambda shown, notes: editor.show_trial(shown)
        )

    selection, index = editor.selection, editor.index
    asked = parameters or OPERATIONS[name].parameters[len(given) :]
    values = ask_values(context.root, context.look, title, asked, show)
    context.tasks.cancel("trial")
    editor.show_trial(None)
    editor.select(selection, index)
    if values is not None:
        operate(context, name, *given, *values.values(), scope=scope)


def ramp(context: Context) -> None:
    first, *_, last = context.editor.selection
    operate_live(context, "ramp", f"Ramp from entry {first} to entry {last}", first, last)


def resize(context: Context) -> None:
    editor = context.editor
    length = max(len(editor.palette), 1)
    most = 256 if editor.document.subject.frames else OPERATIONS["resize"].parameters[0].high
    parameter = replace(OPERATIONS["resize"].parameters[0], default=length, high=most)
    operate_live(context, "resize", "Resize the palette", parameters=[parameter])


def move(context: Context, start: int | None = None) -> None:
    editor = context.editor
    count, length = len(editor.selection), len(editor.palette)
    if start is None:
        place = number("index", editor.selection[0], 0, max(length - 1, 1), "where the first lands")
        values = ask_values(context.root, context.look, "Move the selection", [place])
        if values is None:
            return
        start = values["index"]
    start = max(0, min(start, length - count))
    operate(context, "move", start, select=range(start, start + count))


def swap(context: Context, first: int, second: int) -> None:
    scope = replace(context.editor.scope(whole_if_single=False), selection=None)
    operate(context, "swap", first, second, scope=scope, select=[second])


def add(context: Context, harmony: str = "") -> None:
    """The current color, or one of its HARMONIES."""
    editor = context.editor
    colors = HARMONIES[harmony](editor.color.rgb) if harmony else [editor.color.rgb]
    end, entries = len(editor.palette), list(map(Entry, colors))
    # A harmony leaves the selection, or the harmonies on show would change under the pointer.
    operate(context, "add", entries, scope=Scope(editor.table), select=() if harmony else [end])


def set_transparent(context: Context, index: int | None) -> None:
    editor = context.editor
    scope = Scope(None if index is None and editor.edits_every_table else editor.table)
    operate(context, "transparent", index, scope=scope, label="Transparency")


def toggle_transparent(context: Context) -> None:
    """Clearing the mark leaves the other entries' alpha alone."""
    editor = context.editor
    if editor.entry and editor.entry.alpha:
        set_transparent(context, editor.index)
    else:
        operate(
            context, "alpha", (editor.index, 255), scope=Scope(editor.table), label="Transparency"
        )


def select(context: Context, which: str) -> None:
    editor = context.editor

    def show(indices: tuple[int, ...]) -> None:
        editor.select(indices) if indices else editor.say(f"There are no {which} entries.")

    context.change(
        "Select", partial(parse_selection, which, editor.document.subject, editor.table), show
    )


def copy(context: Context) -> None:
    editor = context.editor
    context.root.clipboard_clear()
    context.root.clipboard_append(entries_to_text(editor.palette[i] for i in editor.selection))
    editor.say("Copied the selection as hex.")


def cut(context: Context) -> None:
    copy(context)
    operate(context, "remove", label="Cut")


def paste(context: Context) -> None:
    try:
        text = context.root.clipboard_get()
    except tk.TclError:
        raise UsageError("the clipboard holds no text") from None
    editor, entries = context.editor, entries_from_text(text)
    places = paste_places(editor.palette, editor.selection, len(entries))
    operate(context, "paste", entries, select=places)


def _with_palette_from(
    context: Context, name: str | None, title: str, use: Callable[[Palette], object]
) -> None:
    if source := name or choose_file(context, title):
        context.change(title, partial(formats.load_palette, source), use)


def load_colors(context: Context, name: str | None = None) -> None:
    """Onto an indexed image, index for index. A loose palette is simply replaced."""
    editor = context.editor

    def use(palette: Palette) -> None:
        if editor.document.loose:
            editor.try_palette(palette)
        else:
            operate(context, "palette", palette, label="Load Colors")

    _with_palette_from(context, name, "Load Colors", use)


def recolor_with(context: Context, name: str | None = None) -> None:
    _with_palette_from(context, name, "Recolor With", context.editor.try_palette)


def from_image(context: Context) -> None:
    editor = context.editor
    document, palette = editor.document, editor.palette
    source = document.subject if editor.is_palette_only else document.picture
    parameters = (
        replace(COLORS, default=16),
        replace(RECIPE_PARAMETERS[1], default=editor.recipe.metric),
        flag("lock", "fit the other entries around them", "Keep the selected entries"),
    )
    title = "Reduce the palette" if editor.is_palette_only else "Palette from image"
    values = ask_values(context.root, context.look, title, parameters)
    if values is None:
        return
    locked = {index: palette[index] for index in editor.selection if values["lock"]}

    def fit() -> Palette:
        return fit_palette(Census.of_picture(source), values["colors"], values["metric"], locked)

    def use(fitted: Palette) -> None:
        editor.recipe = replace(editor.recipe, match="nearest", metric=values["metric"])
        editor.try_palette(replace(fitted, title=Path(editor.name).stem), is_new=True)

    context.change("Palette from Image", fit, use)
