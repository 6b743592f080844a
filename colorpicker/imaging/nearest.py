"""The nearest palette entry for any number of colors."""

from collections.abc import Iterator

import numpy as np

from colorpicker.errors import UsageError
from colorpicker.imaging.census import distinct
from colorpicker.imaging.metrics import METRICS
from colorpicker.imaging.pixels import OPAQUE, PACKED, Array, pack, palette_array, unpack
from colorpicker.palette import Palette
from colorpicker.progress import track

_CACHED_SCORES = 2**16  # Scores for this many pairs stay in the processor's cache.


def scored_blocks(points: Array, centers: Array) -> Iterator[tuple[slice, Array]]:
    """Squared distances less each point's own square, which leaves their order as it is.

    For 8-bit RGB every term is an integer below 2**24, so float32 is exact.
    """
    weights = np.vstack((-2 * centers.T, (centers**2).sum(axis=1))).astype(np.float32)
    extended = np.ones((len(points), len(weights)), np.float32)
    extended[:, :-1] = points
    rows = max(1, _CACHED_SCORES // len(centers))
    for start in range(0, len(points), rows):
        block = slice(start, start + rows)
        with np.errstate(invalid="ignore"):  # As in `cluster`.
            scores = extended[block] @ weights
        yield block, scores


def nearest_points(points: Array, centers: Array) -> Array:
    labels = np.empty(len(points), np.intp)
    for block, scores in scored_blocks(points, centers):
        scores.argmin(axis=1, out=labels[block])
    return labels


def solid_entries(palette: Palette) -> Array:
    """The indices on which an opaque pixel may land."""
    alpha = palette_array(palette)[:, 3]
    if not alpha.any():
        raise UsageError("the palette has no visible entry to map colors to")
    return np.flatnonzero(alpha == 255 if alpha.max() == 255 else alpha > 0)


def clear_pixels(rgba: Array, palette: Palette) -> Array:
    """Which pixels become fully transparent: without translucent entries, those under half."""
    clear: Array = rgba[..., 3] < (1 if palette.has_partial_alpha else 128)
    return clear


class Matcher:
    """Finds each distinct color's entry once, and remembers it in a table of all 2**24."""

    def __init__(self, palette: Palette, metric: str) -> None:
        self.palette, self._metric = palette, METRICS[metric]
        self.entries = palette_array(palette)
        self.solid = solid_entries(palette)
        self._centers = self._metric.points(self.entries[self.solid])
        self.index_type = np.min_scalar_type(len(palette) - 1)
        self._known = np.zeros(2**24, np.min_scalar_type(len(palette)))  # Index + 1; 0 is unknown.
        self._is_complete = False
        self._pin_own_colors()

    def _pin_own_colors(self) -> None:
        colors, first = np.unique(pack(self.entries[self.solid]) & 0xFFFFFF, return_index=True)
        self._known[colors] = self.solid[first] + 1

    def _search(self, colors: Array) -> Array:
        found: Array = self.solid[
            nearest_points(self._metric.points(unpack(colors)), self._centers)
        ]
        return found

    def approximate_all(self) -> None:
        """Answer from a 64-step grid from now on. Error diffusion makes up for the difference."""
        if not self._is_complete:
            steps = np.arange(2, 256, 4, dtype=PACKED)
            grid = steps[:, None, None] << 16 | steps[:, None] << 8 | steps
            coarse = self._search(grid.ravel()).astype(self._known.dtype).reshape(grid.shape) + 1
            self._known = coarse.repeat(4, axis=2).repeat(4, axis=1).repeat(4, axis=0).ravel()
            self._pin_own_colors()
            self._is_complete = True

    def opaque_indices(self, colors: Array) -> Array:
        """For packed colors whose alpha byte is 0."""
        found: Array = self._known.take(colors)
        if not self._is_complete and not found.all():
            new = distinct(colors[found == 0])
            self._known[new] = self._search(new) + 1
            found = self._known.take(colors)
        return found - 1

    def indices(self, rgba: Array) -> Array:
        """An entry for every pixel. It is for the caller to replace those of `clear_pixels`."""
        colors = pack(rgba).ravel()
        result = np.empty(len(colors), self.index_type)
        for start in track(range(0, len(colors), 2**17)):
            block = slice(start, start + 2**17)
            result[block] = self.opaque_indices(colors[block] & 0xFFFFFF)
        result = result.reshape(rgba.shape[:-1])
        self.match_translucent(rgba, result)
        return result

    def match_translucent(self, rgba: Array, indices: Array) -> None:
        """Give translucent pixels the entry that is nearest in color and alpha together."""
        if not self.palette.has_partial_alpha:
            return
        colors = pack(rgba)
        translucent = (colors < OPAQUE) & (colors > 0xFFFFFF)
        unique, inverse = np.unique(colors[translucent], return_inverse=True)
        visible = np.flatnonzero(self.entries[:, 3])
        # The last dimension only keeps opaque pixels apart, and there are none here.
        points, centers = (
            self._metric.points(rows, with_alpha=True)[:, :4]
            for rows in (unpack(unique), self.entries[visible])
        )
        found = visible[nearest_points(points, centers)]
        _, exact, own = np.intersect1d(unique, pack(self.entries), return_indices=True)
        found[exact] = own
        indices[translucent] = found[inverse]
