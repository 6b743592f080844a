"""The models that CSS and Adobe's files define otherwise than the sliders do."""

from colorpicker.color import convert
from colorpicker.color.spaces import D50, D65, Triple, adaptation, transform, tristimulus

_TO_D50, _FROM_D50 = adaptation(D65, D50), adaptation(D50, D65)
_WHITE = tristimulus(D50)


def rgb_to_lab_d50(r: float, g: float, b: float) -> Triple:
    return convert.xyz_to_lab(*transform(_TO_D50, convert.rgb_to_xyz(r, g, b)), _WHITE)


def lab_d50_to_rgb(lightness: float, a: float, b: float) -> Triple:
    return convert.xyz_to_rgb(*transform(_FROM_D50, convert.lab_to_xyz(lightness, a, b, _WHITE)))


def rgb_to_lch_d50(r: float, g: float, b: float) -> Triple:
    return convert.to_polar(*rgb_to_lab_d50(r, g, b))


def lch_d50_to_rgb(lightness: float, chroma: float, hue: float) -> Triple:
    return lab_d50_to_rgb(*convert.from_polar(lightness, chroma, hue))


def rgb_to_hsl(r: float, g: float, b: float) -> Triple:
    hue, lightness, saturation = convert.rgb_to_hls(r, g, b)
    return hue, saturation, lightness


def hsl_to_rgb(hue: float, saturation: float, lightness: float) -> Triple:
    return convert.hls_to_rgb(hue, lightness, saturation)


def rgb_to_hwb(r: float, g: float, b: float) -> Triple:
    return convert.rgb_to_hsv(r, g, b)[0], min(r, g, b), 1 - max(r, g, b)


def hwb_to_rgb(hue: float, white: float, black: float) -> Triple:
    if white + black >= 1:
        gray = white / (white + black)
        return gray, gray, gray
    return convert.hsv_to_rgb(hue, 1 - white / (1 - black), 1 - black)
