"""The Image and View menus."""

from dataclasses import replace
from functools import partial

from colorpicker import formats
from colorpicker.editor.session import IMAGE_MODE, PALETTE_MODE, Editor
from colorpicker.imaging.effects import EFFECTS, apply_effect
from colorpicker.imaging.parameters import number
from colorpicker.imaging.picture import Box, Picture
from colorpicker.ui.actions.files import choose_file
from colorpicker.ui.context import Context
from colorpicker.ui.widgets.dialogs import ask_values


def apply(context: Context) -> None:
    """Make the preview's result the document."""
    editor = context.editor
    label = "Apply Palette" if editor.mode == PALETTE_MODE else EFFECTS[editor.mode].label
    document = editor.document

    def commit(result: Picture) -> None:
        if editor.is_palette_only:
            editor.commit(document.with_subject(result), label)
        else:
            editor.commit_picture(result, label)
        # Left on, the effect would be shown a second time over its own result.
        editor.set_mode(PALETTE_MODE if result.tables else IMAGE_MODE)
        editor.update(region=None, message=f"{label}: done.")

    if editor.is_palette_only:
        work = partial(apply_effect, document.subject, editor.mode, editor.effect_options)
        context.change(label, work, commit)
    else:
        context.change(label, editor.scene().result, commit)


def can_drop_palette(editor: Editor) -> bool:
    return (
        bool(editor.document.loose and editor.document.picture.tables)
        and not editor.is_palette_only
    )


def drop_palette(context: Context) -> None:
    context.editor.commit(replace(context.editor.document, loose=None), "Own Palette")


def choose_region(context: Context) -> None:
    editor = context.editor
    picture, before = editor.document.picture, editor.region
    box = before or picture.box
    extents = picture.width, picture.height
    parameters = [
        number(name, default, 0, most, "in the image's pixels")
        for name, default, most in zip(
            ("left", "top", "width", "height"), (*box[:2], *box.size), extents * 2
        )
    ]

    def show(values: dict[str, int]) -> None:
        left, top, width, height = values.values()
        editor.set_region(Box(left, top, left + width, top + height))

    if (
        ask_values(context.root, context.look, "Limit the effect to a rectangle", parameters, show)
        is None
    ):
        editor.update(region=before)


def toggle_proof(context: Context) -> None:
    if context.editor.proof:
        context.editor.update(proof=None, message="")
    elif path := choose_file(context, "Soft Proof With", (".icc", ".icm", ".ICC", ".ICM")):
        proof = formats.load_profile(path)
        context.editor.update(proof=proof, message=f"Showing colors as on {proof.name}.")
