"""Give any picture another palette."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from colorpicker.errors import UsageError
from colorpicker.imaging.composite import (
    CODES,
    canvases,
    code_colors,
    rendered_frames,
    with_canvases,
)
from colorpicker.imaging.dither import DITHERS
from colorpicker.imaging.effects.point import luma
from colorpicker.imaging.metrics import METRICS
from colorpicker.imaging.nearest import Matcher, clear_pixels, solid_entries
from colorpicker.imaging.parameters import choice, number
from colorpicker.imaging.picture import Picture
from colorpicker.imaging.pixels import (
    Array,
    gather,
    pack,
    palette_array,
    palette_from_array,
    round_levels,
    unpack,
)
from colorpicker.notes import tell
from colorpicker.palette import Entry, Palette
from colorpicker.progress import portion

__all__ = ["Recipe", "recolor"]

RECIPE_PARAMETERS = (
    choice("match", ("nearest", "index", "luma"), "by color, by index, or as a gradient map"),
    choice("metric", METRICS, "how the nearest color is measured"),
    choice("dither", DITHERS, "the pattern that mixes entries"),
    number("strength", 1.0, 0, 1, "how much dithering"),
)


@dataclass(frozen=True)
class Recipe:
    """How pixels find their entries."""

    match: str = "nearest"
    metric: str = "perceptual"
    dither: str = "none"
    strength: float = 1.0

    @property
    def dithers(self) -> bool:
        return self.dither != "none" and self.strength > 0 and self.match != "index"


def recolor(picture: Picture, palette: Palette, recipe: Recipe | None = None) -> Picture:
    """The picture in this palette, which keeps its order."""
    recipe = recipe or Recipe()
    # No image format holds names, and every save would warn of losing these.
    palette = palette_from_array(palette_array(palette))
    indices, holes = [], []
    for frame_indices, rgba in _matched_frames(picture, palette, recipe):
        indices.append(frame_indices)
        holes.append(clear_pixels(rgba, palette))
        if not palette.has_partial_alpha and ((rgba[..., 3] + np.uint8(1)) > 1).any():
            tell("partial transparency is lost: each pixel became opaque or fully transparent")

    if len(palette) > 256:
        tell("an indexed image holds at most 256 colors, so the result is true color")
        colors = pack(palette_array(palette))
        frames = (unpack(gather(colors, i) * ~hole) for i, hole in zip(indices, holes))
        return with_canvases(picture, frames, None)
    if any(hole.any() for hole in holes):
        if not palette.clear:
            former = picture.palette.clear[:1] if recipe.match == "index" else ()
            palette = _with_clear_entry(palette, indices, holes, former, recipe.metric)
        for frame_indices, hole in zip(indices, holes):
            frame_indices[hole] = palette.clear[0]
    return with_canvases(picture, indices, palette)


def _matched_frames(
    picture: Picture, palette: Palette, recipe: Recipe
) -> Iterator[tuple[Array, Array]]:
    """For each frame, its new indices and its old colors."""
    frames, count = rendered_frames(picture), len(picture.frames)
    if recipe.match == "index":
        lookup = index_lookup(picture, palette, recipe.metric)
        yield from zip((gather(lookup, c) for c in canvases(picture, as_codes=True)), frames)
        return
    by_luma = recipe.match == "luma"
    places = gradient_places(palette) if by_luma else None
    matcher = Matcher(*((_gray_steps(palette), "rgb") if by_luma else (palette, recipe.metric)))
    dither = DITHERS[recipe.dither if recipe.dithers else "none"]
    for done, rgba in enumerate(frames):
        with portion(done / count, (done + 1) / count):
            indices = dither(_as_gray(rgba) if by_luma else rgba, matcher, recipe.strength)
        yield indices if places is None else gather(places, indices), rgba


def gradient_places(palette: Palette) -> Array:
    """The entries that a gradient map runs through, from black's to white's."""
    solid = solid_entries(palette)
    steps = np.linspace(0, len(solid) - 1, min(len(solid), 256)).round().astype(int)
    places: Array = solid[steps].astype(np.min_scalar_type(len(palette) - 1))
    return places


def _gray_steps(palette: Palette) -> Palette:
    levels = round_levels(np.linspace(0, 255, len(gradient_places(palette)))).tolist()
    return Palette.from_colors((level, level, level) for level in levels)


def luma_lookup(palette: Palette) -> Array:
    """The entry for each gray level, as an undithered gradient map chooses it."""
    steps = palette_array(_gray_steps(palette))[:, 0].astype(int)
    lookup: Array = gradient_places(palette)[abs(np.arange(256)[:, None] - steps).argmin(axis=1)]
    return lookup


def gray_levels(rgba: Array) -> Array:
    return round_levels(luma(np.moveaxis(rgba[..., :3], -1, 0)))


def _as_gray(rgba: Array) -> Array:
    return unpack(gray_levels(rgba) * np.uint32(0x010101) | pack(rgba) & np.uint32(0xFF000000))


def index_lookup(picture: Picture, palette: Palette, metric: str) -> Array:
    """For each entry code, the same index; or the nearest, if that is missing or transparent."""
    if not picture.tables:
        raise UsageError("a true-color image has no indices to match; use nearest or luma")
    colors = code_colors(picture)
    index = np.arange(len(colors)) % CODES % 256
    usable = np.zeros(256, bool)
    usable[: len(palette)] = palette_array(palette)[:256, 3] > 0
    for position, table in enumerate(picture.tables):
        shown = (picture.usage(position) > 0) & (palette_array(table)[:, 3] > 0)
        if (shown & ~usable[: len(table)]).any():
            tell("pixels whose index has no visible entry in the palette took the nearest color")
            nearest = Matcher(palette, metric).opaque_indices(colors & 0xFFFFFF)
            index = np.where(usable[index], index, nearest)
            break
    return index.astype(np.min_scalar_type(len(palette) - 1))


def _with_clear_entry(
    palette: Palette, frames: list[Array], holes: list[Array], former: tuple[int, ...], metric: str
) -> Palette:
    """Find transparent pixels an entry, moving the pixels of the least used if all are taken."""
    usage = np.sum([np.bincount(f[~hole], minlength=256) for f, hole in zip(frames, holes)], axis=0)
    free = [index for index in former if index < len(palette) and not usage[index]]
    if not free and len(palette) < 256:
        tell(f"entry {len(palette)} was added for the transparent pixels")
        return palette.with_entries([*palette, Entry((0, 0, 0), 0)])
    index = free[0] if free else int(usage.argmin())
    palette = palette.with_colors({index: (*palette[index].rgb, 0)})
    if not free:
        tell(f"entry {index}, the least used, became the transparent one")
        heir = Matcher(palette, metric).opaque_indices(pack(palette_array(palette))[[index]])
        for frame in frames:
            frame[frame == index] = heir[0]
    return palette
