"""The preview column: the list of modes, the picture, and the mode's controls."""

import tkinter as tk
from collections.abc import Callable
from functools import partial
from tkinter import ttk
from typing import Any

from colorpicker.editor.memo import Memo
from colorpicker.editor.session import IMAGE_MODE, PALETTE_MODE
from colorpicker.imaging.effects import EFFECTS
from colorpicker.imaging.parameters import Parameter
from colorpicker.imaging.recolor import RECIPE_PARAMETERS
from colorpicker.ui.actions import files, image, palette
from colorpicker.ui.context import Context
from colorpicker.ui.panels.curve import HueCurve
from colorpicker.ui.panels.playback import Playback
from colorpicker.ui.panels.view import PictureView
from colorpicker.ui.widgets.controls import Choice, Text, View, set_enabled, set_shown, tip
from colorpicker.ui.widgets.form import Form

MODES = {
    PALETTE_MODE: "Palette",
    IMAGE_MODE: "Image as it is",
    **{name: effect.label for name, effect in EFFECTS.items()},
}


class PreviewPanel(ttk.Frame):
    def __init__(
        self, parent: tk.Misc, context: Context, on_hover: Callable[[str], object]
    ) -> None:
        super().__init__(parent)
        self._context, self._editor, self._look = context, context.editor, context.look
        self._controls: Memo[list[View]] = Memo()
        self.columnconfigure(0, weight=1)
        self.rowconfigure(1, weight=1)
        self._views = self._add_toolbar()
        self.view = PictureView(self, context, on_hover)
        self.view.grid(row=1, sticky="nsew")
        self._playback = Playback(self, self._look, self._editor)
        self._playback.grid(row=2, sticky="ew", pady=(self._look.px(0.4), 0))
        self._control_area = ttk.Frame(self)
        self._control_area.grid(row=3, sticky="ew")
        self._add_buttons()

    def _add_toolbar(self) -> list[View]:
        editor, px, bar = self._editor, self._look.px, ttk.Frame(self)
        bar.grid(row=0, sticky="ew", pady=(px(0.25), px(0.5)))
        names, labels = list(MODES), list(MODES.values())
        ttk.Label(bar, text="Preview", style="Heading.TLabel").grid(row=0, column=0)
        modes = Choice(
            bar,
            lambda: (labels, names.index(editor.mode)),
            lambda n: editor.set_mode(names[n]),
            width=20,
            name="mode",
        )
        modes.configure(height=len(labels))
        tip(modes, "The image in the palette, or under an effect").grid(
            row=0, column=1, padx=px(0.6), sticky="w"
        )
        scale = Text(
            bar, lambda: f"{editor.viewport.scale:.0%}", style="Muted.TLabel", anchor="e", width=6
        )
        scale.grid(row=0, column=2, sticky="ew", padx=(0, px(0.2)))
        bar.columnconfigure(1, weight=1)
        fit = ttk.Button(bar, text="Fit", command=partial(editor.zoom, None))
        actual = ttk.Button(bar, text="1:1", command=partial(editor.zoom, 1))
        original = ttk.Button(bar, text="Original", takefocus=False)
        original.bind("<ButtonPress-1>", lambda event: editor.update(shows_original=True))
        original.bind("<ButtonRelease-1>", lambda event: editor.update(shows_original=False))
        helps = (
            "Fit the image to the view (0)",
            "One screen pixel for each pixel (1)",
            "Hold this, or O, to see the original",
        )
        for column, (button, help) in enumerate(zip((fit, actual, original), helps), 3):
            tip(button, help).grid(row=0, column=column, padx=(px(0.3), 0))
        return [modes, scale]

    def _add_buttons(self) -> None:
        context, px, bar = self._context, self._look.px, ttk.Frame(self)
        bar.grid(row=4, sticky="ew", pady=(px(0.5), 0))

        def button(column: int, text: str, help: str, run: Callable[[], object]) -> ttk.Button:
            made = tip(ttk.Button(bar, text=text, command=run), help)
            made.grid(row=0, column=column, padx=(0, px(0.3)))
            return made

        self._from_image = button(
            0, "Palette from Image…", "Fit a new palette to the image's colors",
            partial(palette.from_image, context),
        )  # fmt: skip
        self._own = button(
            1, "Own Palette", "Go back to the image's own palette",
            partial(image.drop_palette, context),
        )  # fmt: skip
        self._whole = button(
            2, "Whole Image", "Remove the rectangle", partial(self._editor.update, region=None)
        )
        self._apply = button(
            4, "Apply", "Make this result the image; Undo takes it back",
            partial(image.apply, context),
        )  # fmt: skip
        button(
            5, "Export…", "Save this result at full size, as a new file",
            partial(files.export_preview, context),
        ).grid(padx=0)  # fmt: skip
        hint = Text(bar, self._hint, style="Muted.TLabel", width=1)
        hint.grid(row=0, column=3, sticky="ew", padx=px(0.2))
        bar.columnconfigure(3, weight=1)
        self._views.append(hint)

    def _hint(self) -> str:
        if self._editor.edits_reference:
            return "The sliders, or a click, set the color to keep."
        return "Shift-drag limits it to a rectangle." if self._editor.mode in EFFECTS else ""

    def refresh(self) -> None:
        editor, is_mapped = self._editor, self._editor.is_mapped
        controls = self._controls.get(lambda: self._new_controls(is_mapped), editor.mode, is_mapped)
        set_shown(self._playback, editor.document.picture.is_animated)
        set_shown(self._from_image, editor.mode not in EFFECTS and not editor.is_palette_only)
        set_shown(self._own, is_mapped and image.can_drop_palette(editor))
        set_shown(self._whole, editor.mode in EFFECTS and editor.region is not None)
        set_enabled(self._apply, editor.can_apply)
        if is_mapped and isinstance(form := controls[-1], Form):
            form.enable_number("strength", editor.recipe.dither != "none")
        for view in (*self._views, self._playback, *controls):
            view.refresh()

    def _new_controls(self, is_mapped: bool) -> list[View]:
        editor = self._editor
        for old in self._control_area.winfo_children():
            old.destroy()
        parameters = (
            EFFECTS[editor.mode].parameters
            if editor.mode in EFFECTS
            else RECIPE_PARAMETERS * is_mapped
        )
        set_shown(self._control_area, bool(parameters))
        mode, controls = editor.mode, list[Any]()

        def read(parameter: Parameter) -> Any:
            values = editor.options[mode] if mode in EFFECTS else vars(editor.recipe)
            return values.get(parameter.name, parameter.default)

        if mode == "selective-desaturation":
            controls.append(HueCurve(self._control_area, self._look, editor))
        apply = partial(editor.set_option, mode)
        controls.append(
            Form(
                self._control_area,
                self._look,
                parameters,
                read,
                apply,
                editor.say,
                own_palette=lambda: editor.palette,
            )
        )
        for control in controls:
            control.pack(fill="x", pady=(self._look.px(0.4), 0))
        return controls
