"""The curve of selective desaturation, over the hue bar."""

import tkinter as tk

import numpy as np
from PIL import Image

from colorpicker.editor.memo import Memo
from colorpicker.editor.session import Editor
from colorpicker.errors import UsageError
from colorpicker.imaging.array_models import hsv_to_rgb
from colorpicker.imaging.effects import EFFECTS
from colorpicker.imaging.effects.point import kept_saturation
from colorpicker.imaging.parameters import with_defaults
from colorpicker.imaging.pixels import round_levels
from colorpicker.ui.theme import Look
from colorpicker.ui.widgets.surface import Surface


class HueCurve(Surface):
    def __init__(self, parent: tk.Misc, look: Look, editor: Editor) -> None:
        super().__init__(parent, look, name="curve", height=look.px(2.8))
        self._editor = editor
        self._drawn: Memo[None] = Memo()

    def refresh(self) -> None:
        if self.extent[0] > 1 and self._editor.mode == "selective-desaturation":
            self._drawn.get(self._draw, self._editor.effect_options, self.extent)

    def _draw(self) -> None:
        options = with_defaults(EFFECTS[self._editor.mode].parameters, self._editor.effect_options)
        (width, height), bar = self.extent, self.look.px(0.55)
        hues = np.linspace(0, 1, width)
        try:
            kept = kept_saturation(hues, options["reference"], options["sigma"], options["invert"])
        except UsageError:
            kept = np.zeros(width)
        # How much of each pixel lies under the curve, which also smooths its edge.
        room = height - bar - 1
        cover = (kept * room - np.arange(room)[::-1, None]).clip(0, 1) * 0.7
        cover = np.vstack((cover, np.zeros((1, width)), np.ones((bar, width))))
        pure = Image.fromarray(round_levels(255 * np.dstack(hsv_to_rgb(hues, 1, 1)))).resize(
            self.extent
        )
        ground = Image.new("RGB", self.extent, self.look.colors.field)
        self.show(Image.composite(pure, ground, Image.fromarray(round_levels(255 * cover))))
