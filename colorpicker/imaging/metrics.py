"""Spaces in which plain distance is the error between two colors."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from colorpicker.color.spaces import SRGB
from colorpicker.imaging import array_models
from colorpicker.imaging.pixels import Array, round_levels

# Translucent colors sit this far from opaque ones, in a dimension of their own, so that no
# entry serves both.
_APART = 400


@dataclass(frozen=True)
class Metric:
    """`place` takes (n, 3) levels to (n, 3) points, and `recover` takes them back."""

    place: Callable[[Array], Array]
    recover: Callable[[Array], Array]
    span: float  # From black to white.
    squared: bool  # Whether to minimize the mean squared distance, or the mean distance.

    def points(self, rgba: Array, with_alpha: bool = False) -> Array:
        points = self.place(rgba[:, :3])
        if not with_alpha:
            return points
        opacity = rgba[:, 3:].astype(np.float32) / 255
        apart = (opacity < 1) * np.float32(_APART)
        return np.hstack((points * opacity, opacity * np.float32(self.span), apart))

    def colors(self, points: Array) -> Array:
        """The 8-bit RGBA for points."""
        points = points.astype(np.float64)
        opacity = np.ones((len(points), 1))
        alpha = 255 * opacity
        if points.shape[1] > 3:
            opacity = np.clip(points[:, 3:4] / self.span, 1 / 255, 1)
            alpha = np.where(points[:, 4:] < _APART / 2, 255, np.minimum(255 * opacity, 254))
        return round_levels(np.hstack((self.recover(points[:, :3] / opacity), alpha)))


# CIEDE2000 is no Euclidean distance, but its corrections to Lab nearly integrate to one: stretch
# a near gray, compress chroma by a logarithm, and compress lightness away from the middle.
_CHROMA_RATE = 0.045
_LIGHTNESS = np.linspace(-50, 50, 201)
_EVEN_LIGHTNESS = np.cumsum(0.5 / (1 + 0.015 * _LIGHTNESS**2 / np.sqrt(20 + _LIGHTNESS**2)))
_EVEN_LIGHTNESS -= _EVEN_LIGHTNESS[100]
_TO_XYZ = np.array(SRGB.to_xyz, np.float32)


def _stretch(a: Array, b: Array) -> Array:
    seventh = ((a * a + b * b) / 625) ** 3.5
    stretch: Array = 1.5 - np.sqrt(seventh / (seventh + 1)) / 2
    return stretch


@np.errstate(invalid="ignore")  # As in `clustering.cluster`.
def _place_perceptual(rgb: Array) -> Array:
    lightness, a, b = array_models.xyz_to_lab(*(_TO_XYZ @ array_models.LINEAR_LEVELS.take(rgb.T)))
    a = a * _stretch(a, b)
    scaled = _CHROMA_RATE * np.sqrt(a * a + b * b) + 1e-6
    squeeze = np.log1p(scaled) / scaled
    even = np.interp(lightness - 50, _LIGHTNESS, _EVEN_LIGHTNESS)
    return np.stack((even, a * squeeze, b * squeeze), axis=1, dtype=np.float32)


def _recover_perceptual(points: Array) -> Array:
    even, a, b = points.T
    scaled = _CHROMA_RATE * np.hypot(a, b) + 1e-6
    stretched, b = a * np.expm1(scaled) / scaled, b * np.expm1(scaled) / scaled
    a = stretched
    for _ in range(40):
        a = stretched / _stretch(a, b)
    lightness = np.interp(even, _EVEN_LIGHTNESS, _LIGHTNESS) + 50
    return np.stack([255 * plane for plane in array_models.lab_to_rgb(lightness, a, b)], axis=1)


METRICS = {
    "perceptual": Metric(_place_perceptual, _recover_perceptual, span=75, squared=False),
    "rgb": Metric(
        lambda rgb: rgb.astype(np.float32) - 128, lambda points: points + 128, 442, squared=True
    ),
}
