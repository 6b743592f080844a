"""Sets of colors that go with a given one."""

from collections.abc import Callable
from functools import partial

from colorpicker.color.convert import hsv_to_rgb, rgb_to_hsv
from colorpicker.color.rgb import RGB, to_floats, to_levels

__all__ = ["HARMONIES"]


def _turned(degrees: tuple[int, ...], rgb: RGB) -> list[RGB]:
    hue, saturation, value = rgb_to_hsv(*to_floats(rgb))
    return [to_levels(hsv_to_rgb(hue + turn / 360, saturation, value)) for turn in degrees]


def _toward(gray: float, rgb: RGB) -> list[RGB]:
    return [
        to_levels([value + (gray - value) * step / 6 for value in to_floats(rgb)])
        for step in range(1, 6)
    ]


HARMONIES: dict[str, Callable[[RGB], list[RGB]]] = {
    "complement": partial(_turned, (180,)),
    "triad": partial(_turned, (120, 240)),
    "analogous": partial(_turned, (-60, -30, 30, 60)),
    "tints": partial(_toward, 1.0),
    "shades": partial(_toward, 0.0),
}
