"""Opening, saving and exporting. Each takes `then`, which runs only if all went well."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path
from tkinter import StringVar, filedialog
from typing import Literal

from colorpicker import formats
from colorpicker.editor.settings import MOST_RECENT_FILES
from colorpicker.editor.storage import Stored, stamp_of
from colorpicker.errors import naming
from colorpicker.formats.atomic import write_atomically
from colorpicker.imaging.picture import Picture
from colorpicker.ui.context import Context, sentence
from colorpicker.ui.events import on_x11

Then = Callable[[], object]
Part = Literal["image", "palette"]


def _formats_for(part: Part) -> list[formats.Format]:
    return [row for row in formats.FORMATS.values() if row.is_image == (part == "image")]


def _nothing() -> None:
    pass


def _patterns(rows: Iterable[formats.Format]) -> list[str]:
    return sorted(
        {case for row in rows for suffix in row.suffixes for case in (suffix, suffix.upper())}
    )


def _folder(context: Context) -> Path | None:
    editor = context.editor
    known = editor.image_file.path or editor.palette_file.path
    recent = next(map(Path, editor.settings.recent_files), None)
    return known.parent if known else recent and recent.parent


def choose_file(context: Context, title: str, suffixes: Iterable[str] = ()) -> Path | None:
    readable = _patterns(row for row in formats.FORMATS.values() if row.read)
    kinds = [("Profiles", list(suffixes))] if suffixes else [("Images and palettes", readable)]
    name = filedialog.askopenfilename(
        parent=context.root,
        title=title,
        initialdir=_folder(context),
        filetypes=[*kinds, ("All files", "*")],
    )
    return Path(name) if name else None


def _choose_output(
    context: Context, title: str, rows: list[formats.Format], first: formats.Format, stem: str
) -> tuple[Path, formats.Format] | None:
    """A typed extension decides the format; the chosen type settles which kind of `.pal`."""
    rows = list(dict.fromkeys([first, *rows]))
    kind = StringVar(context.root, first.label)
    # Tk's own dialog leaves the suggested name as it is when another type is chosen, and would
    # ask about replacing the wrong file.
    is_native = not on_x11(context.root)
    name = filedialog.asksaveasfilename(
        parent=context.root, title=title, initialdir=_folder(context), typevariable=kind,
        initialfile=stem + first.suffixes[0], filetypes=[(row.label, row.suffixes) for row in rows],
        confirmoverwrite=is_native,
    )  # fmt: skip
    if not name:
        return None
    path, chosen = Path(name), next((row for row in rows if row.label == kind.get()), first)
    kept_suggestion = path.suffix == first.suffixes[0] and path.suffix not in chosen.suffixes
    if not path.suffix or kept_suggestion:
        path = path.with_suffix(chosen.suffixes[0])
    must_ask = path.exists() and not (is_native and path == Path(name))
    if must_ask and not context.ask(f"{path.name} exists. Replace it?", "", ("Replace", "Cancel")):
        return None
    return path, formats.for_output(path, source=chosen.name)


def _remember(context: Context, path: Path) -> None:
    recent = dict.fromkeys((str(path.absolute()), *context.editor.settings.recent_files))
    context.editor.configure(recent_files=tuple(recent)[:MOST_RECENT_FILES])


def unless_unsaved(context: Context, then: Then, palette_only: bool = False) -> None:
    editor = context.editor
    editor.end_gesture()
    if not (editor.palette_is_unsaved if palette_only else editor.has_work_to_lose):
        then()
        return
    what = editor.name if editor.image_is_unsaved or editor.is_palette_only else "the palette"
    answer = context.ask(
        f"Save the changes to {what}?",
        "They will be lost otherwise.",
        ("Save", "Discard", "Cancel"),
    )
    if answer == "Save":
        save(context, then)
    elif answer == "Discard":
        then()


def show_opened(context: Context, file: Stored, notes: list[str]) -> None:
    assert file.path
    context.editor.open(file)
    _remember(context, file.path)
    if file.format == "vga" and notes:
        notes = [*notes, "to undo that, choose File > Reopen as 8-Bit"]
    if context.editor.has_photo:
        notes = [*notes, "shown in the grid's palette; hold O to see the image's own colors"]
    context.editor.say(" ".join(map(sentence, notes)))


def open_file(context: Context, path: Path | None = None, format: str | None = None) -> None:
    path = path or choose_file(context, "Open")
    if path is None:
        return

    def opened(file: Stored, notes: list[str]) -> None:
        joins_photo = context.editor.has_photo and not (file.content and file.content.frames)

        def show() -> None:
            is_stale = file.changed_on_disk  # The user may just have saved over it.
            show_opened(context, Stored.open(path, format) if is_stale else file, notes)

        unless_unsaved(context, show, palette_only=joins_photo)

    context.tasks.run("open", partial(Stored.open, path, format), opened, f"Opening {path.name}")


def _main_part(context: Context) -> Part:
    editor = context.editor
    return (
        "palette"
        if editor.is_palette_only or (editor.palette_is_unsaved and not editor.image_is_unsaved)
        else "image"
    )


def save(context: Context, then: Then = _nothing) -> None:
    """Whatever is unsaved: the image, its loose palette, or both."""
    editor, part = context.editor, _main_part(context)
    editor.end_gesture()
    if part == "image" and editor.palette_is_unsaved:
        then = partial(save, context, then)
    file = editor.image_file if part == "image" else editor.palette_file
    if file.path is None or file.format not in formats.FORMATS:
        save_as(context, part, then)
        return
    if file.changed_on_disk:
        answer = context.ask(
            f"{file.path.name} has changed on disk since it was opened.",
            "Saving will replace the other program's changes.",
            ("Save As…", "Overwrite", "Cancel"),
        )
        if answer != "Overwrite":
            if answer:
                save_as(context, part, then)
            return
    _save_part(context, part, file.path, formats.FORMATS[file.format], then)


def save_as(context: Context, part: Part | None = None, then: Then = _nothing) -> None:
    editor = context.editor
    part = part or ("palette" if editor.is_palette_only else "image")
    file, rows = editor.image_file if part == "image" else editor.palette_file, _formats_for(part)
    own = formats.FORMATS.get(file.format or "")
    first = own if own and own in rows and own.name != "jpeg" else rows[0]
    title = f"Save {part.capitalize()} As"
    if chosen := _choose_output(context, title, rows, first, Path(editor.name).stem):
        _save_part(context, part, *chosen, then)


def save_as_or_export(context: Context) -> None:
    """Save As, for a user who may have the preview in mind rather than the image."""
    editor = context.editor
    if not editor.can_apply or editor.is_palette_only:
        save_as(context)
        return
    answer = context.ask(
        "Save the preview, or the image as it is?",
        "What the preview shows has not been applied to the image.",
        ("Preview…", "Image…", "Cancel"),
    )
    if answer:
        export_preview(context) if answer == "Preview…" else save_as(context)


def _save_part(
    context: Context, part: Part, path: Path, target: formats.Format, then: Then
) -> None:
    editor, history = context.editor, context.editor.history
    content = history.document.picture if part == "image" else history.document.loose
    assert content

    def saved() -> None:
        # A palette file of an image is an export: the image itself is still unsaved.
        if editor.history is history and (target.is_image or part == "palette"):
            file = Stored(content, path.absolute(), target.name, stamp_of(path))
            editor.update(**{f"{part}_file": file})
            if part == "image" and editor.can_apply:
                editor.say(f"{editor.message} The preview is not in it: Apply or Export does that.")
            then()

    _write(context, lambda: content, path, target, saved, partial(save_as, context, part, then))


def _write(
    context: Context,
    make: Callable[[], Picture],
    path: Path,
    target: formats.Format,
    then: Then,
    retry: Then,
) -> None:
    def prepare() -> tuple[bytes, list[str]]:
        with naming(path):
            return formats.encode(make(), target)

    def prepared(result: tuple[bytes, list[str]], notes: list[str]) -> None:
        data, losses = result
        if losses:
            answer = context.ask(
                f"{path.name} won't hold everything.",
                "\n".join(f"• {sentence(loss)}" for loss in losses),
                ("Save Anyway", "Save As…", "Cancel"),
            )
            if answer != "Save Anyway":
                if answer:
                    retry()
                return
        # On this thread, so that Cancel can't come between the write and the record of it.
        write_atomically(path, data)
        if target.read:
            _remember(context, path)
        context.editor.say(" ".join(map(sentence, [f"Saved {path.name}", *notes])))
        then()

    context.tasks.run(f"save {path}", prepare, prepared, f"Saving {path.name}")


def export_preview(context: Context) -> None:
    scene, stem = context.editor.scene(), f"{Path(context.editor.name).stem}-{context.editor.mode}"
    first = formats.FORMATS["gif" if scene.picture.format == "gif" else "png"]
    if chosen := _choose_output(context, "Export Preview", _formats_for("image"), first, stem):
        _write(context, scene.result, *chosen, _nothing, partial(export_preview, context))


def export_palette(context: Context) -> None:
    editor, stem = context.editor, Path(context.editor.name).stem
    picture = editor.document.loose or Picture.of_palette(replace(editor.palette, title=stem))
    rows = _formats_for("palette")
    chosen = _choose_output(context, "Export Palette", rows, rows[0], stem)
    if chosen is None:
        return
    path, target = chosen
    if editor.document.loose and not editor.palette_file.path and target.read:
        _save_part(context, "palette", path, target, _nothing)  # It had no file, and now it has.
    else:
        _write(context, lambda: picture, path, target, _nothing, partial(export_palette, context))
