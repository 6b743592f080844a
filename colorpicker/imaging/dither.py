"""Map pixels to a palette, trading noise for smoother tones."""

from collections.abc import Callable

import numpy as np

from colorpicker.imaging.nearest import Matcher
from colorpicker.imaging.pixels import OPAQUE, PACKED, Array, pack, unpack
from colorpicker.progress import track

_EXACT_DIFFUSION_PIXELS = 2**17  # Past this, a grid of answers is quicker than searching.


def _undithered(rgba: Array, matcher: Matcher, strength: float) -> Array:
    return matcher.indices(rgba)


def _floyd_steinberg(rgba: Array, matcher: Matcher, strength: float) -> Array:
    """Pixels with equal x + 2y don't depend on one another, so each such line is one step."""
    height, width = rgba.shape[:2]
    if height * width > _EXACT_DIFFUSION_PIXELS:
        matcher.approximate_all()
    colors = pack(rgba).ravel()
    has_alpha = colors.min() < OPAQUE
    shown = unpack(pack(matcher.entries) & 0xFFFFFF).astype(np.float32)
    result = np.empty(len(colors), matcher.index_type)
    starts = np.arange(height) * (width - 2)
    right, below_left, below, below_right = (np.float32(strength * n / 16) for n in (7, 3, 5, 1))
    # The errors of the last three lines by row, after a blank row for what is above the image.
    last, second, third = np.zeros((3, height + 1, 4), np.float32)

    for line in track(range(width + 2 * height - 2)):
        top, bottom = max(0, (line - width + 2) // 2), min(height, line // 2 + 1)
        above, own = slice(top, bottom), slice(top + 1, bottom + 1)
        places = starts[above] + line
        source = colors.take(places)
        wanted = (source & 0xFFFFFF).view(np.uint8).reshape(-1, 4) + right * last[own]
        wanted += below_left * last[above]
        wanted += below * second[above]
        wanted += below_right * third[above]
        wanted.clip(0, 255, out=wanted)
        chosen = matcher.opaque_indices((wanted + 0.5).astype(np.uint8).view(PACKED)[:, 0])
        result[places] = chosen
        wanted -= shown.take(chosen, axis=0)
        if has_alpha:
            wanted[source < OPAQUE] = 0
        last, second, third = third, last, second
        last[max(top - 2, 0) : top + 1] = 0
        last[own] = wanted
    result = result.reshape(height, width)
    matcher.match_translucent(rgba, result)
    return result


def _bayer_thresholds() -> Array:
    """The 8 x 8 matrix, spread evenly from -0.5 to 0.5."""
    matrix = np.zeros((1, 1))
    for _ in range(3):
        matrix = np.block([[4 * matrix, 4 * matrix + 2], [4 * matrix + 3, 4 * matrix + 1]])
    return (matrix + 0.5) / 64 - 0.5


def _typical_gap(colors: Array) -> float:
    """How far, in levels, it usually is from an entry to the next."""
    unique = np.unique(colors[:, :3], axis=0).astype(np.int16)
    if len(unique) < 2:
        return 0
    some = unique[:: len(unique) // 256 + 1]
    return float(np.mean([np.partition(abs(unique - color).max(axis=1), 1)[1] for color in some]))


def _bayer(rgba: Array, matcher: Matcher, strength: float) -> Array:
    height, width = rgba.shape[:2]
    solid = matcher.entries[matcher.solid]
    offsets = np.rint(_bayer_thresholds() * strength * _typical_gap(solid)).astype(np.int16)
    pattern = np.tile(offsets, (8, width // 8 + 1))[:, :width, None] * np.array([1, 1, 1, 0], "i2")
    # A color that the palette has needs no pattern, and pixel art would be spoiled by one.
    is_exact = np.zeros(2**24, bool)
    is_exact[pack(solid) & 0xFFFFFF] = True
    result = np.empty((height, width), matcher.index_type)
    for top in track(range(0, height, len(pattern))):
        band = rgba[top : top + len(pattern)]
        nudged = pack((band + pattern[: len(band)]).clip(0, 255).astype(np.uint8))
        plain = pack(band) & 0xFFFFFF
        chosen = np.where(is_exact.take(plain), plain, nudged & 0xFFFFFF)
        result[top : top + len(band)] = matcher.opaque_indices(chosen)
    matcher.match_translucent(rgba, result)
    return result


DITHERS: dict[str, Callable[[Array, Matcher, float], Array]] = {
    "none": _undithered,
    "floyd-steinberg": _floyd_steinberg,
    "bayer": _bayer,
}
