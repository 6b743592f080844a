import pytest

from colorpicker import UsageError
from colorpicker.palette import Entry, Palette, adjust, reorder, shrink
from colorpicker.palette.clipboard import entries_from_text, entries_to_text
from colorpicker.palette.colormaps import COLORMAPS, colormap
from tests.samples import random_palette

RED, GREEN, BLUE, GRAY = (200, 0, 0), (0, 90, 0), (30, 30, 255), (128, 128, 128)
FOUR = Palette.from_colors([BLUE, RED, GRAY, GREEN])


@pytest.mark.parametrize(
    ("key", "expected"),
    [
        ("hue", [GRAY, RED, GREEN, BLUE]),
        ("saturation", [GRAY, BLUE, GREEN, RED]),
        ("value", [GREEN, GRAY, RED, BLUE]),
        ("luma", [GREEN, BLUE, RED, GRAY]),
        ("red", [GREEN, BLUE, GRAY, RED]),
        ("oklab", [GREEN, BLUE, RED, GRAY]),
        ("oklab-chroma", [GRAY, GREEN, RED, BLUE]),
        ("usage", [GRAY, BLUE, GREEN, RED]),
    ],
)
def test_sort(key, expected):
    assert reorder.sort(FOUR, range(4), key, [5, 0, 9, 5]).apply(FOUR).colors == expected


def test_only_the_chosen_entries_move():
    six = random_palette(6)
    assert reorder.reverse(six, [0, 2, 5]).order == (5, 1, 2, 3, 4, 0)
    assert reorder.rotate(six, [1, 2, 3], 1).order == (0, 3, 1, 2, 4, 5)
    assert reorder.rotate(six, [1, 2, 3], -4).order == (0, 2, 3, 1, 4, 5)
    assert reorder.move(six, [0, 1], 3).order == (2, 3, 4, 0, 1, 5)


def test_alpha_and_names_move_with_their_entry():
    palette = Palette.of([Entry(RED, 0, "hole"), Entry(BLUE, 99, "glass")])
    assert list(reorder.swap(palette, 0, 1).apply(palette)) == list(palette)[::-1]


@pytest.mark.parametrize(
    ("model", "middle"),
    [("rgb", (128, 128, 0)), ("hsv", (255, 255, 0)), ("hsv-long", (0, 0, 255)),
     ("oklab", (208, 168, 0))],
)  # fmt: skip
def test_ramp_from_red_to_green(model, middle):
    palette = Palette.from_colors([(255, 0, 0), GRAY, (0, 255, 0)])
    assert adjust.ramp(palette, 0, 2, model).colors == [(255, 0, 0), middle, (0, 255, 0)]


def test_a_ramp_from_gray_takes_the_other_ends_hue():
    palette = Palette.from_colors([(255, 255, 255), GRAY, (0, 0, 255)])
    assert adjust.ramp(palette, 0, 2, "hsv")[1].rgb == (128, 128, 255)


def test_shift():
    assert adjust.shift(FOUR, [1, 2], 120, 0, 0).colors == [BLUE, (0, 200, 0), GRAY, GREEN]
    assert adjust.shift(FOUR, [1], 0, -100, 0)[1].rgb == (100, 100, 100)
    assert adjust.shift(random_palette(200), range(200), 0, 0, 0) == random_palette(200)


@pytest.mark.parametrize(
    ("precision", "expected"),
    [("15-bit", (247, 90, 148)), ("16-bit", (247, 93, 148)), ("18-bit", (251, 93, 150)),
     ("12-bit", (255, 85, 153)), ("9-bit", (255, 109, 146))],
)  # fmt: skip
def test_snap(precision, expected):
    assert adjust.snap(Palette.from_colors([(250, 92, 150)]), [0], precision).colors == [expected]


def test_duplicates_must_have_equal_alpha():
    palette = Palette.of([Entry(RED), Entry(RED, 0), Entry(BLUE), Entry(RED)])
    assert shrink.merge_duplicates(palette, range(4)).targets == (0, 1, 2, 0)


def test_visible_pixels_never_inherit_a_transparent_entry():
    palette = Palette.of([Entry(RED, 0), Entry(BLUE), Entry(RED)])
    assert shrink.remove(palette, [2]).targets == (0, 1, 1)
    with pytest.raises(UsageError):
        shrink.merge(palette, [0, 2], [1, 1, 1])
    with pytest.raises(UsageError):
        shrink.remove(palette, [0, 1, 2])


def test_the_clipboard_keeps_alpha_and_names():
    entries = [Entry(RED, 7, "old rose, #2"), Entry(BLUE), Entry(GRAY, name="123")]
    assert entries_from_text(entries_to_text(entries)) == entries


@pytest.mark.parametrize(
    "text", ["#f00 #00f", "red, blue", "255 0 0\r\n0 0 255", '["#ff0000", "rgb(0, 0, 255)"]']
)
def test_other_programs_lists_are_pasted(text):
    assert [entry.rgb for entry in entries_from_text(text)] == [(255, 0, 0), (0, 0, 255)]


@pytest.mark.parametrize("name", COLORMAPS)
def test_color_maps_come_at_any_length(name):
    lengths = [*range(1, 70), 256, 1000]
    assert [len(colormap(name, length)) for length in lengths] == lengths


def test_color_map_values():
    assert colormap("gray").colors == [(level,) * 3 for level in range(256)]
    assert colormap("jet", 9).colors[::4] == [(0, 0, 128), (128, 255, 128), (128, 0, 0)]
    assert colormap("hot", 9).colors[::3] == [(0, 0, 0), (255, 0, 0), (255, 255, 0)]
