import pytest
from coloraide import Color as Reference
from PIL import ImageColor

from colorpicker import UsageError
from colorpicker.color.names import CSS_NAMES
from colorpicker.color.notation import NOTATIONS, format_color, parse_color, parse_number
from tests.samples import random_colors


@pytest.mark.parametrize(
    "text",
    [
        "#fa5c96", "FA5C96", "0xfa5c96", " #FA5C96;", '"#fa5c96"', "250, 92, 150", "250 92 150",
        "(250, 92, 150)", "[250,92,150]", "rgb(250 92 150)", "RGB( 250 , 92 , 150 )",
        "hsl(338, 94%, 67%)", "hsl(-22deg 94% 67%)", "hsv(338°, 63.2%, 98%)",
        "cmyk(0%, 63.2%, 40%, 2%)", "＃ｆａ５ｃ９６",
    ],
)  # fmt: skip
def test_what_people_paste(text):
    assert parse_color(text) == ((250, 92, 150), None)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("#f80", ((255, 136, 0), None)),
        ("f808", ((255, 136, 0), 136)),
        ("#01020304", ((1, 2, 3), 4)),
        ("Hot Pink", ((255, 105, 180), None)),
        ("rgba(1, 2, 3, 0.5)", ((1, 2, 3), 128)),
        ("rgb(100% 0% 50% / 25%)", ((255, 0, 128), 64)),
        ("1, 2, 3, 1", ((1, 2, 3), 1)),
        ("transparent", ((0, 0, 0), 0)),
    ],
)
def test_short_forms_and_alpha(text, expected):
    assert parse_color(text) == expected


@pytest.mark.parametrize(
    "text", ["", "#12345", "blurple", "256, 0, 0", "1, 2", "rgb(1 2)", "rgb(1 2 x)", "foo(1 2 3)"]
)
def test_nonsense_is_refused(text):
    with pytest.raises(UsageError, match="is not a color"):
        parse_color(text)


@pytest.mark.parametrize("notation", NOTATIONS)
def test_copied_css_is_the_same_color_here_and_in_coloraide(notation):
    for rgb in [(0, 0, 0), (255, 255, 255), (128, 128, 128), (0, 0, 255), *random_colors(120)]:
        text = format_color(rgb, notation)
        assert parse_color(text).rgb == rgb
        assert tuple(round(255 * v) for v in Reference(text).convert("srgb").coords()) == rgb


def test_every_alpha_survives_css():
    assert all(parse_color(format_color((1, 2, 3), "rgb", a)).alpha == a for a in range(255))


def test_the_names_are_those_of_css():
    assert {name: ImageColor.getrgb(name) for name in ImageColor.colormap} == CSS_NAMES


def test_numbers():
    assert [parse_number(t) for t in ("12,5", " 12.5 %", "−3", "1e2")] == [12.5, 12.5, -3, 100]
    for text in ("", "nan", "inf", "1,2,3", "12px"):
        with pytest.raises(UsageError):
            parse_number(text)
