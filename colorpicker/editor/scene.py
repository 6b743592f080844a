"""Everything that decides what the preview shows, and the same at full size."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from colorpicker.imaging.composite import render
from colorpicker.imaging.effects import EFFECTS, apply_effect
from colorpicker.imaging.effects.apply import census_within, filter_pixels
from colorpicker.imaging.effects.point import Filter
from colorpicker.imaging.picture import Box, Picture
from colorpicker.imaging.recolor import Recipe, recolor
from colorpicker.palette import Palette


@dataclass(frozen=True)
class Scene:
    """A picture as it is, mapped to a palette, or under an effect."""

    picture: Picture
    frame: int = 0
    palette: Palette | None = None
    recipe: Recipe = field(default_factory=Recipe)
    effect: str | None = None
    options: Mapping[str, Any] = field(default_factory=dict)
    region: Box | None = None
    # These change only how the result is seen.
    shown: Palette | None = None  # In place of `palette`'s colors, for color cycling.
    highlight: tuple[int, tuple[int, ...]] | None = None  # A table, and indices in it.
    filters: tuple[Filter, ...] = ()

    @property
    def content(self) -> Scene:
        return replace(self, shown=None, highlight=None, filters=())

    def result(self) -> Picture:
        """Every frame at full size: what Apply and Export give."""
        if self.effect:
            return apply_effect(self.picture, self.effect, self.options, self.region)
        if self.palette is not None:
            return recolor(self.picture, self.palette, self.recipe)
        return self.picture

    def frame_result(self) -> Picture:
        """The frame on show alone, at full size."""
        rgba = render(self.picture, self.frame)
        if not self.effect:
            return replace(self, picture=Picture.still(rgba)).result()
        effect = EFFECTS[self.effect]
        change = effect.prepare(self.options, lambda: census_within(self.picture, self.region))
        return Picture.still(filter_pixels(rgba, effect, change, self.region))
