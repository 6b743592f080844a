"""8-bit colors, and the one place where floats are rounded to them."""

from collections.abc import Sequence

from colorpicker.color.spaces import Triple

RGB = tuple[int, int, int]

BLACK: RGB = (0, 0, 0)
WHITE: RGB = (255, 255, 255)
# Halves round up. The excess keeps a half that arithmetic left a hair short from going down.
HALF = 0.5 + 1e-9


def clamp(value: float, low: float = 0.0, high: float = 1.0) -> float:
    return min(max(value, low), high)


def to_level(value: float) -> int:
    return int(255 * clamp(value) + HALF)


def to_levels(rgb: Sequence[float]) -> RGB:
    r, g, b = map(to_level, rgb)
    return r, g, b


def to_floats(rgb: Sequence[float]) -> Triple:
    r, g, b = rgb
    return r / 255, g / 255, b / 255


def in_gamut(rgb: Sequence[float]) -> bool:
    """Whether rounding alone, with no clipping, gives an 8-bit color."""
    return all(abs(value - 0.5) <= 0.5 + HALF / 255 for value in rgb)


def to_hex(rgb: Sequence[int], alpha: int = 255) -> str:
    return "#" + bytes(rgb if alpha == 255 else (*rgb, alpha)).hex()


def from_hex(digits: str) -> RGB:
    r, g, b = bytes.fromhex(digits.removeprefix("#"))
    return r, g, b
