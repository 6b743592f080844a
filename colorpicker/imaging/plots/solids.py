"""Plots of where a palette's entries lie: the chromaticity diagram and the RGB cube."""

import itertools
import math
from functools import cache

import numpy as np
from PIL import Image, ImageDraw

from colorpicker.color.convert import rgb_to_xyy
from colorpicker.color.rgb import RGB, to_floats
from colorpicker.color.spaces import D65, SPACES, SRGB, transform
from colorpicker.imaging.array_models import from_linear
from colorpicker.imaging.pixels import Array, round_levels
from colorpicker.imaging.plots.paper import Paper, Point
from colorpicker.imaging.plots.subject import Subject

# The chromaticity of pure light by nanometers, for the CIE 1931 2-degree observer.
LOCUS = {
    380: (0.1741, 0.0050), 420: (0.1714, 0.0051), 440: (0.1644, 0.0109), 450: (0.1566, 0.0177),
    460: (0.1440, 0.0297), 465: (0.1355, 0.0399), 470: (0.1241, 0.0578), 475: (0.1096, 0.0868),
    480: (0.0913, 0.1327), 485: (0.0687, 0.2007), 490: (0.0454, 0.2950), 495: (0.0235, 0.4127),
    500: (0.0082, 0.5384), 505: (0.0039, 0.6548), 510: (0.0139, 0.7502), 515: (0.0389, 0.8120),
    520: (0.0743, 0.8338), 525: (0.1142, 0.8262), 530: (0.1547, 0.8059), 535: (0.1929, 0.7816),
    540: (0.2296, 0.7543), 550: (0.3016, 0.6923), 560: (0.3731, 0.6245), 570: (0.4441, 0.5547),
    580: (0.5125, 0.4866), 590: (0.5752, 0.4242), 600: (0.6270, 0.3725), 620: (0.6915, 0.3083),
    700: (0.7347, 0.2653),
}  # fmt: skip
_LABELED = (460, 480, 490, 500, 520, 540, 560, 580, 600, 620, 700)
_GAMUT_INKS = ("#000000", "#c2410c", "#1d4ed8", "#15803d", "#a21caf", "#6b7280")
_X_RANGE, _Y_RANGE = (-0.08, 0.8), (0.0, 0.9)


@cache
def _horseshoe(size: int = 600) -> Array:
    """Pale, so that the entries stand out on it."""
    x, y = np.meshgrid(np.linspace(*_X_RANGE, size), np.linspace(*_Y_RANGE[::-1], size))
    light = np.stack(transform(SRGB.from_xyz, (x, y, 1 - x - y)), axis=-1).clip(0)
    colors = 150 + 105 * from_linear(light / light.max(axis=-1, keepdims=True))
    inside = Image.new("L", (size, size))
    corners = [
        (size * (x - _X_RANGE[0]) / (_X_RANGE[1] - _X_RANGE[0]), size * (1 - y / _Y_RANGE[1]))
        for x, y in LOCUS.values()
    ]
    ImageDraw.Draw(inside).polygon(corners, 255)
    return np.dstack((round_levels(colors), np.asarray(inside)))


def chromaticity(paper: Paper, subject: Subject, mark: RGB | None) -> None:
    (panel,) = paper.panels(f"CIE 1931 chromaticity of {subject.entries_label}")
    axes, em = paper.axes(panel, _X_RANGE, _Y_RANGE, to_scale=True), paper.em
    paper.picture(axes.area, _horseshoe(), smooth=True)
    paper.line([axes.place(*xy) for xy in (*LOCUS.values(), LOCUS[380])])
    for wavelength in _LABELED:
        x, y = axes.place(*LOCUS[wavelength])
        paper.dot((x, y), paper.style.ink, 0.14)
        side = -1 if wavelength < 520 else 1
        paper.text((x + side * em / 2, y - em / 2), str(wavelength), "rm" if side < 0 else "lm")

    left, top = axes.area[2] - 9.5 * em, axes.area[1]
    paper.draw.rectangle(
        (left - em / 2, top, axes.area[2], top + 1.3 * em * len(SPACES) + em / 2), "#eeeeee"
    )
    for number, (space, ink) in enumerate(zip(SPACES.values(), _GAMUT_INKS)):
        width, y = 0.14 if space is SRGB else 0.06, top + (0.9 + 1.3 * number) * em
        paper.line([axes.place(*xy) for xy in (*space.primaries, space.primaries[0])], ink, width)
        paper.line([(left, y), (left + 1.5 * em, y)], ink, 0.16)
        paper.text((left + 2 * em, y), space.label, "lm", "#222222")
    for rgb in subject.entries.tolist():
        paper.dot(axes.place(*rgb_to_xyy(*to_floats(rgb))[:2]), tuple(rgb), 0.3, "#333333")
    paper.dot(axes.place(*D65), "white", 0.16, "black")
    if mark:
        paper.mark(axes.place(*rgb_to_xyy(*to_floats(mark))[:2]), mark)
    paper.label(axes, "x", "y")


def cube(paper: Paper, subject: Subject, mark: RGB | None, turn: float, tilt: float) -> None:
    (panel,) = paper.panels(f"The RGB cube, with {subject.entries_label}")
    left, top, right, bottom = paper.inset(panel, (2.5, 2.5, 2.5, 2.5), aspect=1)
    a, b = math.radians(turn), math.radians(tilt)
    # Rows: to the right, downward, and toward the viewer.
    view = np.array([
        (math.cos(a), -math.sin(a), 0),
        (-math.sin(a) * math.sin(b), -math.cos(a) * math.sin(b), -math.cos(b)),
        (-math.sin(a) * math.cos(b), -math.cos(a) * math.cos(b), math.sin(b)),
    ])  # fmt: skip

    def place(rgb: tuple[float, ...]) -> Point:
        x, y, _ = view @ (np.array(rgb) / 255 - 0.5) * (right - left) / math.sqrt(3)
        return (left + right) / 2 + x, (top + bottom) / 2 + y

    corners = list(itertools.product((0, 255), repeat=3))
    for start, end in itertools.combinations(corners, 2):
        if np.count_nonzero(np.subtract(start, end)) == 1:
            is_axis = not any(start)
            paper.line(
                [place(start), place(end)],
                end if is_axis else paper.style.faint,
                0.08 + 0.1 * is_axis,
            )
    for rgb in subject.entries[np.argsort(subject.entries @ view[2])].tolist():
        paper.dot(place(rgb), tuple(rgb), 0.45, paper.style.faint)
    labels = {
        "0": (0, 0, 0),
        "Red 255": (255, 0, 0),
        "Green 255": (0, 255, 0),
        "Blue 255": (0, 0, 255),
    }
    for label, corner in (labels | {"White": (255, 255, 255)}).items():
        paper.text(place(tuple(1.16 * level - 20 for level in corner)), label)
    if mark:
        paper.mark(place(mark), mark)
