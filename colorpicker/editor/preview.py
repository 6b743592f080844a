"""Draw a scene for the screen, working on the visible pixels only."""

from dataclasses import dataclass, replace

import numpy as np
from PIL import Image

from colorpicker.editor.live_match import LiveMatch
from colorpicker.editor.memo import Memo
from colorpicker.editor.scene import Scene
from colorpicker.editor.viewport import Viewport
from colorpicker.editor.visible import Sample, Sampler, by_color
from colorpicker.errors import UsageError
from colorpicker.imaging.census import Census
from colorpicker.imaging.composite import CODES, code_colors
from colorpicker.imaging.effects import EFFECTS
from colorpicker.imaging.effects.apply import filter_pixels, map_colors
from colorpicker.imaging.effects.point import luma
from colorpicker.imaging.nearest import Matcher, clear_pixels
from colorpicker.imaging.picture import Picture
from colorpicker.imaging.pixels import OPAQUE, PACKED, Array, gather, pack, palette_array, unpack
from colorpicker.imaging.recolor import gray_levels, index_lookup, luma_lookup
from colorpicker.notes import collecting

CHECKERS = (0xCC, 0x99)
_QUICK_PAIRS = 10**8  # Colors times entries that can be matched between two frames of a drag.


@dataclass(frozen=True)
class _Colored:
    """A sample, with the color and perhaps the entry that each of its keys now stands for."""

    sample: Sample
    colors: Array
    codes: Array | None = None
    is_draft: bool = False


@dataclass(frozen=True)
class Drawing:
    image: Image.Image  # It goes at the viewport's `covered`.
    is_draft: bool  # Whether only `Scene.frame_result` can give the true picture.


class Renderer:
    def __init__(self, checker_size: int = 8) -> None:
        self.sampler, self._exact_sampler = Sampler(), Sampler()
        self._checker_size = checker_size
        self._match: Memo[LiveMatch] = Memo()
        self._lookup: Memo[Array] = Memo()
        self._census: Memo[Census] = Memo()
        self._split: Memo[Sample] = Memo()
        self._screen_keys: Memo[Array] = Memo()
        self._last: _Colored | None = None

    def draw(self, scene: Scene, viewport: Viewport, exact: Picture | None = None) -> Drawing:
        """`exact` is the scene's `frame_result`, once that has been worked out."""
        if exact:
            if exact.tables and scene.shown:
                exact = exact.with_tables({0: scene.shown})
            colored = _as_it_is(self._exact_sampler.sample(exact, 0, viewport), exact)
        else:
            sample = self.sampler.sample(scene.picture, scene.frame, viewport)
            colored = _as_it_is(sample, scene.picture)
            if scene.effect:
                colored = self._under_effect(colored, scene, scene.effect)
            elif scene.palette is not None:
                colored = self._in_palette(colored, scene)

        self._last = colored
        rgba = unpack(colored.colors)
        for change in scene.filters:
            rgba = map_colors(rgba, change)
        if scene.highlight and colored.codes is not None:
            table, indices = scene.highlight
            rgba = _highlighted(rgba, np.isin(colored.codes, np.add(indices, CODES * table)))
        return Drawing(self._on_screen(colored.sample, rgba, viewport), colored.is_draft)

    def index_at(self, x: int, y: int) -> int | None:
        """The entry of a loose palette that a visible pixel was last drawn in."""
        if self._last is None or self._last.codes is None:
            return None
        sample = self._last.sample
        row, column = abs(sample.rows - y).argmin(), abs(sample.columns - x).argmin()
        return int(self._last.codes[sample.keys[row, column]])

    def _in_palette(self, plain: _Colored, scene: Scene) -> _Colored:
        palette, recipe, rgba = scene.palette, scene.recipe, unpack(plain.colors)
        assert palette is not None
        if recipe.match == "index":
            with collecting():
                lookup = index_lookup(scene.picture, palette, recipe.metric)
            if plain.codes is None:
                raise UsageError("this animation blends its colors, so they have no indices")
            indices = lookup.take(plain.codes)
        elif recipe.match == "luma":
            levels = self._lookup.get(lambda: gray_levels(rgba), plain.sample, scene.picture)
            indices = luma_lookup(palette).take(levels)
        elif len(rgba) * len(palette) > _QUICK_PAIRS:
            return replace(plain, codes=None, is_draft=True)
        else:
            inputs = plain.sample, scene.picture, recipe.metric
            match = self._match.get(lambda: LiveMatch(plain.colors, recipe.metric), *inputs)
            indices = match.indices(palette)
            if palette.has_partial_alpha:
                indices = indices.copy()
                Matcher(palette, recipe.metric).match_translucent(rgba, indices)
        colors = pack(palette_array(scene.shown or palette)).take(indices)
        if plain.colors.min() < OPAQUE:
            colors[clear_pixels(rgba, palette)] = 0
        return _Colored(plain.sample, colors, indices, recipe.dithers)

    def _under_effect(self, plain: _Colored, scene: Scene, name: str) -> _Colored:
        effect, sample = EFFECTS[name], plain.sample
        change = effect.prepare(scene.options, lambda: self._rough_census(scene))
        if effect.kind == "neighborhood":
            before = plain.colors.take(sample.keys)
            after = pack(filter_pixels(unpack(before), effect, change))
            after = np.where(_inside(sample, scene), after, before)
            sample = by_color(after, sample.rows, sample.columns)
            return _Colored(sample, sample.values, is_draft=True)
        colors = pack(map_colors(unpack(plain.colors), change))
        if scene.region:
            # The list holds every color twice: for outside the rectangle, then for inside.
            sample = self._split.get(
                lambda: replace(sample, keys=sample.keys + len(colors) * _inside(sample, scene)),
                sample,
                scene.region,
            )
            colors = np.concatenate((plain.colors, colors))
        return _Colored(sample, colors, is_draft=effect.kind == "histogram")

    def _rough_census(self, scene: Scene) -> Census:
        def count() -> Census:
            canvas = self.sampler.canvas(scene.picture, scene.frame)
            area = canvas.array[(scene.region or scene.picture.box).slices]
            step = int((area.size / 2**16) ** 0.5) + 1
            some = area[::step, ::step]
            colors = gather(code_colors(scene.picture), some) if canvas.are_codes else some
            return Census.of(unpack(colors))

        return self._census.get(count, scene.picture, scene.frame, scene.region)

    def _on_screen(self, sample: Sample, rgba: Array, viewport: Viewport) -> Image.Image:
        """Opaque, since Tk is three times slower with alpha."""
        is_checkered = bool(rgba[:, 3].min() < 255)
        if is_checkered:
            rgba = np.concatenate([over_gray(rgba, gray) for gray in CHECKERS])

        def screen_keys() -> Array:
            rows, columns = viewport.lines()
            keys = sample.keys.take(np.searchsorted(sample.rows, rows), axis=0)
            keys = keys.take(np.searchsorted(sample.columns, columns), axis=1).astype(np.intp)
            if is_checkered:
                keys += len(rgba) // 2 * checkerboard(len(rows), len(columns), self._checker_size)
            return keys

        keys = self._screen_keys.get(screen_keys, sample, viewport, is_checkered)
        pixels = pack(rgba).take(keys, mode="clip")
        return Image.frombuffer("RGBX", keys.shape[::-1], pixels, "raw", "RGBX", 0, 1)


def checkerboard(height: int, width: int, size: int) -> Array:
    return np.asarray(
        (np.arange(height)[:, None] // size % 2 > 0) ^ (np.arange(width) // size % 2 > 0)
    )


def over_gray(rgba: Array, gray: int) -> Array:
    alpha = rgba[..., 3:].astype(np.uint16)
    return np.asarray((rgba * alpha + gray * (255 - alpha) + 127) // 255).astype(np.uint8)


def _as_it_is(sample: Sample, picture: Picture) -> _Colored:
    return _Colored(sample, sample.colors(picture), sample.values if sample.are_codes else None)


def _inside(sample: Sample, scene: Scene) -> Array:
    left, top, right, bottom = scene.region or scene.picture.box
    rows, columns = sample.rows[:, None], sample.columns
    return np.asarray((rows >= top) & (rows < bottom) & (columns >= left) & (columns < right))


def _highlighted(rgba: Array, is_chosen: Array) -> Array:
    """The chosen colors stay, and the rest fade toward whichever end shows them best."""
    lumas = luma(rgba.T[:3])
    is_dark = is_chosen.any() and lumas[is_chosen].mean() < 110
    faded = (lumas * 0.2 + (200 if is_dark else 8)).astype(PACKED) * 0x010101 | np.uint32(OPAQUE)
    return unpack(np.where(is_chosen, pack(rgba), faded))
