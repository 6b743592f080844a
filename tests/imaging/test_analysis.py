import itertools

import numpy as np
import pytest
from coloraide import Color
from skimage.color import deltaE_ciede2000, rgb2lab
from skimage.metrics import peak_signal_noise_ratio

from colorpicker import FileError
from colorpicker.color.models import MODELS
from colorpicker.color.rgb import to_hex
from colorpicker.imaging import statistics
from colorpicker.imaging.census import Census
from colorpicker.imaging.picture import Picture
from colorpicker.imaging.plots import PLOTS, Subject, draw_plot
from colorpicker.imaging.proof import Proof
from colorpicker.palette import Entry, Palette
from tests import profiles
from tests.samples import photo_pixels, random_palette, sprite

FIRST, SECOND = photo_pixels(seed=1), photo_pixels(seed=2)


def test_counts_and_histograms():
    census, rows = Census.of(FIRST), FIRST.reshape(-1, 4)
    assert len(census) == len(set(map(bytes, rows)))
    expected = [np.bincount(rows[:, channel], minlength=256) for channel in range(3)]
    assert (statistics.histograms(census, MODELS["rgb"]) == expected).all()
    red_blue = np.histogram2d(rows[:, 0], rows[:, 2], np.arange(257))[0]
    assert (statistics.projections(census)["RB"] == red_blue).all()


def test_comparisons():
    first, second = FIRST[..., :3], SECOND[..., :3]
    assert statistics.psnr(FIRST, SECOND) == pytest.approx(peak_signal_noise_ratio(first, second))
    expected = deltaE_ciede2000(rgb2lab(first), rgb2lab(second)).mean()
    assert statistics.mean_ciede2000(FIRST, SECOND) == pytest.approx(expected, abs=0.01)
    cubes = (
        np.histogramdd(rgb.reshape(-1, 3), [range(0, 257, 32)] * 3)[0] for rgb in (first, second)
    )
    expected = np.minimum(*cubes).sum() / (first.size // 3)
    assert statistics.similarity(Census.of(FIRST), Census.of(SECOND)) == pytest.approx(expected)


def test_close_pairs_are_all_found():
    palette = random_palette(40)
    colors = [Color(to_hex(rgb)) for rgb in palette.colors]
    expected = {
        (a, b)
        for a, b in itertools.combinations(range(40), 2)
        if colors[a].delta_e(colors[b], method="2000") < 10
    }
    assert {pair[1:] for pair in statistics.close_pairs(palette, 10)} == expected != set()


def test_red_and_green_are_close_only_without_green_cones():
    palette = Palette.from_colors([(200, 80, 60), (120, 135, 55)])
    found = [v for v in statistics.VISIONS if statistics.close_pairs(palette, 5, v)]
    assert found == ["deutan"]


@pytest.mark.parametrize("kind", PLOTS)
def test_plots_show_their_subject(kind):
    pictures = [
        Picture.still(FIRST),
        sprite(),
        Picture.of_palette(random_palette(300)),
        Picture.still(np.zeros((1, 1), np.uint8), Palette.of([Entry((0, 0, 0), 0)])),
    ]
    images = [draw_plot(kind, Subject.of(picture), (480, 360)) for picture in pictures]
    assert {image.size for image in images} == {(480, 360)}
    assert len({image.tobytes() for image in images}) == len(pictures)


def test_a_proof_shows_what_the_press_can_print():
    proof = Proof(profiles.black_only_press())
    lightness = Color("#fa5c96").get("lab.l")
    assert (proof.name, proof.is_cmyk) == ("Black only", True)
    assert proof.device_values((250, 92, 150)) == pytest.approx([0, 0, 0, 100 - lightness], abs=1)
    gray = 255 * Color("lab", [lightness, 0, 0]).get("srgb.r")
    assert proof(np.array([[250], [92], [150]], np.uint8)).ravel() == pytest.approx(
        [gray] * 3, abs=3
    )
    with pytest.raises(FileError, match="not an ICC profile"):
        Proof(b"text")
