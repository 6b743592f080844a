import numpy as np
import pytest
from coloraide import Color
from skimage.color import deltaE_ciede2000

from colorpicker.color.convert import rgb_to_lab
from colorpicker.color.difference import ciede2000, contrast_ratio, wcag_grade
from colorpicker.color.harmony import HARMONIES
from colorpicker.color.names import CSS_NAMES, nearest_name
from colorpicker.color.rgb import to_floats, to_hex
from tests.samples import random_colors


def lab(rgb):
    return rgb_to_lab(*to_floats(rgb))


def test_ciede2000_agrees_with_scikit_image():
    firsts, seconds = ([lab(rgb) for rgb in random_colors(500, seed)] for seed in (1, 2))
    expected = deltaE_ciede2000(np.array(firsts), np.array(seconds))
    assert list(map(ciede2000, firsts, seconds)) == pytest.approx(expected, abs=1e-6)


def test_contrast_agrees_with_coloraide():
    for first, second in zip(random_colors(50, 1), random_colors(50, 2)):
        expected = Color(to_hex(first)).contrast(to_hex(second))
        assert contrast_ratio(first, second) == pytest.approx(expected)
    assert list(map(wcag_grade, (2.99, 3, 4.5, 7))) == ["fails", "AA large", "AA", "AAA"]


def test_the_nearest_name_is_the_nearest_of_all():
    for rgb in random_colors(40):
        least = min(ciede2000(lab(rgb), lab(named)) for named in CSS_NAMES.values())
        assert nearest_name(rgb)[1] == least
    assert nearest_name((102, 51, 153)) == ("rebeccapurple", 0)


def test_harmonies():
    red = (240, 0, 0)
    assert HARMONIES["complement"](red) == [(0, 240, 240)]
    assert HARMONIES["triad"](red) == [(0, 240, 0), (0, 0, 240)]
    assert HARMONIES["analogous"](red)[1:3] == [(240, 0, 120), (240, 120, 0)]
    assert HARMONIES["shades"](red) == [(level, 0, 0) for level in (200, 160, 120, 80, 40)]
    assert HARMONIES["tints"](red)[2] == (248, 128, 128)
