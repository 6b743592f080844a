"""Point effects whose curve comes from the picture's histogram."""

from collections.abc import Callable

import numpy as np

from colorpicker.imaging.array_models import ratio
from colorpicker.imaging.census import Census
from colorpicker.imaging.effects.point import Filter, luma
from colorpicker.imaging.pixels import Array, round_levels

TARGETS = ("all", "each", "luma", "value")

_LEVELS = np.arange(256.0)


def _by_curve(curve_for: Callable[[Array], Array], census: Census, on: str) -> Filter:
    visible = census.visible

    def curve(*planes: Array) -> Array:
        histogram = np.sum([np.bincount(plane, visible.counts, 256) for plane in planes], axis=0)
        return curve_for(histogram) if np.count_nonzero(histogram) > 1 else _LEVELS

    if on == "all":
        return round_levels(curve(*visible.planes)).take
    if on == "each":
        curves = [round_levels(curve(plane)) for plane in visible.planes]
        return lambda rgb: np.stack([c.take(plane) for c, plane in zip(curves, rgb)])
    if on == "value":
        values = curve(visible.planes.max(axis=0))
        gains, black = ratio(values, _LEVELS), np.where(_LEVELS, 0, values)
        return lambda rgb: rgb * gains.take(rgb.max(axis=0)) + black.take(rgb.max(axis=0))
    lumas = curve(round_levels(luma(visible.planes))) - _LEVELS
    return lambda rgb: _lifted(rgb, lumas)


def _lifted(rgb: Array, lifts: Array) -> Array:
    """Move luma. Chroma shrinks where a channel would be clipped, as that would turn the hue."""
    old = luma(rgb)
    new = (old + lifts.take(round_levels(old))).clip(0, 255)
    above, below = (np.maximum(part, 1e-3) for part in (rgb.max(0) - old, old - rgb.min(0)))
    room = np.minimum((255 - new) / above, new / below).clip(0, 1)
    return np.asarray(new + room * (rgb - old))


def stretch(census: Census, on: str, clip: float) -> Filter:
    def curve(histogram: Array) -> Array:
        spare = histogram.sum() * clip / 100
        low = (np.cumsum(histogram) > spare).argmax()
        high = 255 - (np.cumsum(histogram[::-1]) > spare).argmax()
        return np.interp(_LEVELS, (low, high), (0, 255)) if low < high else _LEVELS

    return _by_curve(curve, census, on)


def equalize(census: Census, on: str) -> Filter:
    def curve(histogram: Array) -> Array:
        above_darkest = (np.cumsum(histogram) - histogram[(histogram > 0).argmax()]).clip(0)
        return np.asarray(255 * above_darkest / above_darkest[-1])

    return _by_curve(curve, census, on)
