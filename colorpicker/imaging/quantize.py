"""Make a palette that suits some colors."""

from collections.abc import Mapping

import numpy as np

from colorpicker.errors import UsageError
from colorpicker.imaging.census import Census
from colorpicker.imaging.clustering import cluster
from colorpicker.imaging.metrics import METRICS, Metric
from colorpicker.imaging.parameters import number
from colorpicker.imaging.picture import Picture
from colorpicker.imaging.pixels import OPAQUE, Array, pack, palette_array, palette_from_array
from colorpicker.imaging.recolor import Recipe, gray_levels, recolor
from colorpicker.notes import tell
from colorpicker.palette import Entry, Palette
from colorpicker.progress import portion

__all__ = ["fit_palette", "quantize"]

COLORS = number("colors", 256, 2, 256, "the most entries to make")
_MOST_POINTS = 80_000


def quantize(
    picture: Picture,
    colors: int = 256,
    recipe: Recipe | None = None,
    locked: Mapping[int, Entry] | None = None,
    partial_alpha: bool = True,
) -> Picture:
    """An indexed picture of at most this many colors; a palette file is simply reduced."""
    recipe = recipe or Recipe()
    with portion(0, 0.5):
        palette = fit_palette(
            Census.of_picture(picture), colors, recipe.metric, locked, partial_alpha
        )
    if not picture.frames:
        return Picture.of_palette(palette)
    with portion(0.5, 1):
        return recolor(picture, palette, recipe)


def fit_palette(
    census: Census,
    colors: int = 256,
    metric: str = "perceptual",
    locked: Mapping[int, Entry] | None = None,
    partial_alpha: bool = True,
) -> Palette:
    """Transparent first, then dark to light. A locked entry keeps its index if that is in range."""
    locked = locked or {}
    if not 2 <= colors <= 256:
        raise UsageError(f"the number of colors must be from 2 to 256, not {colors}")
    if not partial_alpha:
        census = _all_or_nothing(census)
    kept = Palette.of(locked.values())
    clear = [Entry((0, 0, 0), 0)] * (census.has_clear and not kept.clear)
    room = colors - len(kept) - len(clear)
    if room < 0:
        raise UsageError(f"{colors} colors leave no room for the locked and transparent entries")

    census, fixed = census.visible, palette_array(kept)[palette_array(kept)[:, 3] > 0]
    fitted = census.rgba[~np.isin(census.colors, pack(fixed))]
    if len(fitted) > room:
        fitted = _fit(census, room, fixed, METRICS[metric]) if room else fitted[:0]
    fitted = fitted[np.lexsort((gray_levels(fitted), fitted[:, 3]))]

    entries = [*clear, *palette_from_array(fitted)]
    for index in sorted(locked):
        entries.insert(index, locked[index])
    if not any(entry.alpha for entry in entries):
        entries.append(Entry((0, 0, 0)))
    return Palette.of(entries)


def _all_or_nothing(census: Census) -> Census:
    alpha = census.colors >> 24
    if not ((alpha > 0) & (alpha < 255)).any():
        return census
    tell("partial transparency is lost: each pixel became opaque or fully transparent")
    return Census.weighted(
        np.where(alpha < 128, 0, census.colors | np.uint32(OPAQUE)), census.counts
    )


def _fit(census: Census, count: int, fixed: Array, metric: Metric) -> Array:
    with_alpha = bool(census.colors[0] < OPAQUE or (fixed[:, 3] < 255).any())
    points, weights = _summarize(census, metric, with_alpha)
    centers = cluster(points, weights, count, metric.points(fixed, with_alpha), metric.squared)
    colors = np.unique(metric.colors(centers), axis=0)
    if census.colors[-1] >= OPAQUE and 255 not in (*colors[:, 3], *fixed[:, 3]):
        colors[colors[:, 3].argmax(), 3] = 255  # Opaque pixels must stay opaque.
    return colors


def _summarize(census: Census, metric: Metric, with_alpha: bool) -> tuple[Array, Array]:
    """Points and weights. Very many colors are pooled with their close neighbors."""
    rgba = census.rgba
    weights: Array = census.counts.astype(np.float64)
    if len(census) > _MOST_POINTS:
        for dropped in (1, 2, 3, 4):
            r, g, b = (rgba[:, channel].astype(np.int32) >> dropped for channel in range(3))
            bits = 8 - dropped
            cells = (r << bits | g) << bits | b
            if with_alpha:
                if dropped == 1:
                    continue
                cells |= (270 - rgba[:, 3].astype(np.int32)) // 16 << 3 * bits
            mass = np.bincount(cells, weights)
            filled = np.flatnonzero(mass)
            if len(filled) <= _MOST_POINTS:
                break
        sums = np.stack([np.bincount(cells, weights * column)[filled] for column in rgba.T], axis=1)
        weights = mass[filled]
        rgba = np.rint(sums / weights[:, None]).astype(np.uint8)
    return metric.points(rgba, with_alpha), weights
