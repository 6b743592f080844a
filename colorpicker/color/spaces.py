"""RGB spaces, with matrices derived from their primaries and white."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

__all__ = ["SPACES", "SRGB", "RGBSpace", "convert_rgb"]

Triple = tuple[float, float, float]
Matrix = Sequence[Sequence[float]]
Chromaticity = tuple[float, float]

D65 = (0.3127, 0.3290)
D50 = (0.3457, 0.3585)
_BRADFORD = ((0.8951, 0.2664, -0.1614), (-0.7502, 1.7135, 0.0367), (0.0389, -0.0685, 1.0296))


def transform(matrix: Matrix, vector: Sequence[Any]) -> tuple[Any, Any, Any]:
    """Matrix times vector. The vector may hold floats or arrays."""
    x, y, z = vector
    first, second, third = (a * x + b * y + c * z for a, b, c in matrix)
    return first, second, third


def product(left: Matrix, right: Matrix) -> Matrix:
    return tuple(zip(*(transform(left, column) for column in zip(*right))))


def inverse(matrix: Matrix) -> Matrix:
    (a, b, c), (d, e, f), (g, h, i) = matrix
    adjugate = (
        (e * i - f * h, c * h - b * i, b * f - c * e),
        (f * g - d * i, a * i - c * g, c * d - a * f),
        (d * h - e * g, b * g - a * h, a * e - b * d),
    )
    determinant = a * adjugate[0][0] + b * adjugate[1][0] + c * adjugate[2][0]
    return tuple(tuple(value / determinant for value in row) for row in adjugate)


def _diagonal(a: float, b: float, c: float) -> Matrix:
    return (a, 0, 0), (0, b, 0), (0, 0, c)


def tristimulus(chromaticity: Chromaticity) -> Triple:
    """The XYZ with Y = 1 of an (x, y)."""
    x, y = chromaticity
    return x / y, 1.0, (1 - x - y) / y


def adaptation(source: Chromaticity, target: Chromaticity) -> Matrix:
    """The Bradford matrix that takes XYZ from one white to another."""
    before, after = (transform(_BRADFORD, tristimulus(white)) for white in (source, target))
    gains = _diagonal(*(new / old for old, new in zip(before, after)))
    return product(inverse(_BRADFORD), product(gains, _BRADFORD))


def to_linear(value: float) -> float:
    """Undo the sRGB curve, mirrored below zero so that colors outside the gamut survive."""
    if abs(value) <= 0.04045:
        return value / 12.92
    return math.copysign(((abs(value) + 0.055) / 1.055) ** 2.4, value)


def from_linear(value: float) -> float:
    if abs(value) <= 0.04045 / 12.92:
        return value * 12.92
    return math.copysign(1.055 * abs(value) ** (1 / 2.4) - 0.055, value)


@dataclass(frozen=True)
class RGBSpace:
    """Primaries, a white, and a power curve (the sRGB curve if `gamma` is None)."""

    label: str
    primaries: tuple[Chromaticity, Chromaticity, Chromaticity]
    white: Chromaticity = D65
    gamma: float | None = None

    @cached_property
    def to_xyz(self) -> Matrix:
        """From linear RGB."""
        columns = tuple(zip(*map(tristimulus, self.primaries)))
        return product(columns, _diagonal(*transform(inverse(columns), tristimulus(self.white))))

    @cached_property
    def from_xyz(self) -> Matrix:
        return inverse(self.to_xyz)

    def decode(self, value: float) -> float:
        if self.gamma is None:
            return to_linear(value)
        return math.copysign(abs(value) ** self.gamma, value)

    def encode(self, value: float) -> float:
        if self.gamma is None:
            return from_linear(value)
        return math.copysign(abs(value) ** (1 / self.gamma), value)


SRGB = RGBSpace("sRGB", ((0.64, 0.33), (0.30, 0.60), (0.15, 0.06)))
SPACES = {
    "srgb": SRGB,
    "display-p3": RGBSpace("Display P3", ((0.68, 0.32), (0.265, 0.69), (0.15, 0.06))),
    "adobe-rgb": RGBSpace("Adobe RGB", ((0.64, 0.33), (0.21, 0.71), (0.15, 0.06)), D65, 563 / 256),
    "pal": RGBSpace("PAL", ((0.64, 0.33), (0.29, 0.60), (0.15, 0.06)), D65, 2.8),
    "ntsc": RGBSpace("NTSC 1953", ((0.67, 0.33), (0.21, 0.71), (0.14, 0.08)), (0.31, 0.316), 2.2),
    "cie-rgb": RGBSpace(
        "CIE 1931 RGB", ((0.7347, 0.2653), (0.2738, 0.7174), (0.1666, 0.0089)), (1 / 3, 1 / 3), 1.0
    ),
}


def convert_rgb(rgb: Sequence[float], source: RGBSpace, target: RGBSpace) -> Triple:
    """The same color in another space, white going to white. The result is not clipped."""
    xyz = transform(source.to_xyz, [source.decode(value) for value in rgb])
    adapted = transform(adaptation(source.white, target.white), xyz)
    r, g, b = map(target.encode, transform(target.from_xyz, adapted))
    return r, g, b
