"""Frames laid over one another, as browsers do it.

An indexed picture is composited as *entry codes* rather than colors, so that a change of color
needs no compositing, and a click can tell which entry a pixel shows. A code is
`CODES * table + index`, plus `KEYED` where a frame's own transparent index has nothing below it.
"""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np
from PIL import Image

from colorpicker import limits
from colorpicker.imaging.picture import ERASE, KEEP, RESTORE, Frame, Picture
from colorpicker.imaging.pixels import PACKED, Array, Pixels, color_lookup, gather, pack, unpack
from colorpicker.palette import Palette
from colorpicker.progress import track

__all__ = ["render", "rendered_frames"]

CODES, KEYED = 512, 256


def void_code(picture: Picture) -> int:
    """The code of a pixel that no frame covers."""
    return CODES * len(picture.tables)


def code_colors(picture: Picture) -> Array:
    """The packed color of every code."""
    colors = color_lookup(*picture.tables).reshape(-1, KEYED)
    return np.append(np.hstack((colors, colors & 0xFFFFFF)), np.zeros(1, PACKED))


def see_through(picture: Picture, frame: Frame) -> tuple[int, ...]:
    """The indices that an indexed frame does not paint."""
    clear = picture.tables[frame.table or 0].clear
    return clear if frame.key is None else (frame.key, *clear)


def mixes_colors(picture: Picture) -> bool:
    """Whether a pixel can show a color that is no entry's, so that codes can't describe it."""
    return not picture.tables or (
        picture.format != "gif"
        and picture.palette.has_partial_alpha
        and any(frame.blends for frame in picture.frames[1:])
    )


class Compositor:
    """Gives the canvas after any frame. Moving forward draws only the frames in between."""

    def __init__(self, picture: Picture, as_codes: bool) -> None:
        self._picture, self._as_codes = picture, as_codes
        self._blank = void_code(picture) if as_codes else 0
        self._type = np.min_scalar_type(self._blank) if as_codes else PACKED
        self._canvas = self._below = np.empty((0, 0), self._type)
        self._drawn = -1

    def canvas(self, number: int) -> Array:
        """Codes or packed colors, (height, width)."""
        picture = self._picture
        frame = picture.frames[number]
        if self._hides_all_below(number) and frame.key is None and not frame.table:
            return frame.pixels.array if self._as_codes else self._colors(frame)
        steps = self.steps_to(number)
        if steps and self._starts_afresh(steps[0]):
            self._canvas = np.full((picture.height, picture.width), self._blank, self._type)
            self._drawn = -1
        for step in steps:
            self._draw(step)
        return self._canvas.copy()

    def steps_to(self, number: int) -> range:
        """The frames that must yet be drawn to reach this one."""
        first = self._drawn + 1 if self._drawn <= number else 0
        start = next(filter(self._starts_afresh, range(number, first - 1, -1)), first)
        return range(start, number + 1)

    def _starts_afresh(self, number: int) -> bool:
        is_undone = self._picture.frames[number].disposal == RESTORE
        return number == 0 or (self._hides_all_below(number) and not is_undone)

    def _hides_all_below(self, number: int) -> bool:
        frame = self._picture.frames[number]
        solid = frame.key is None and (
            frame.table is not None and self._picture.tables[frame.table].is_opaque
        )
        return frame.box == self._picture.box and (number == 0 or solid or not frame.blends)

    def _colors(self, frame: Frame) -> Array:
        if frame.table is None:
            return pack(frame.pixels.array)
        colors = color_lookup(self._picture.tables[frame.table]).copy()
        if frame.key is not None:
            colors[frame.key] = 0
        return gather(colors, frame.pixels.array)

    def _draw(self, number: int) -> None:
        frames, whole = self._picture.frames, self._picture.box
        frame = frames[number]
        box = frame.box.within(whole)
        part = box.relative_to(frame.box).slices
        # Decoding may fail, so it comes before anything is changed.
        drawn = (frame.pixels.array if self._as_codes else self._colors(frame))[part]
        if self._drawn >= 0:
            last = frames[self._drawn]
            if last.disposal in (ERASE, RESTORE):
                # Browsers clear to transparent, whatever the background index says.
                left = self._blank if last.disposal == ERASE else self._below
                self._canvas[last.box.within(whole).slices] = left
        below = self._canvas[box.slices]
        if frame.disposal == RESTORE:
            self._below = below.copy()
        self._drawn = number
        if box.is_empty:
            return
        if self._as_codes:
            self._draw_codes(frame, drawn, below)
        elif frame.blends and number:
            layers = (Image.fromarray(unpack(layer)) for layer in (below, drawn))
            below[:] = pack(np.asarray(Image.alpha_composite(*layers)))
        else:
            below[:] = drawn

    def _draw_codes(self, frame: Frame, indices: Array, below: Array) -> None:
        codes = indices.astype(self._type) + CODES * (frame.table or 0)
        if frame.key is not None:
            codes[indices == frame.key] += KEYED
        paints = np.ones(indices.shape, bool)
        if frame.blends:
            for index in see_through(self._picture, frame):
                paints &= indices != index
        np.copyto(below, codes, where=paints | (below == self._blank))


def render(picture: Picture, frame: int = 0) -> Array:
    """What a frame looks like, as RGBA (height, width, 4)."""
    return unpack(Compositor(picture, as_codes=False).canvas(picture.frame_number(frame)))


def canvases(picture: Picture, as_codes: bool) -> Iterator[Array]:
    compositor = Compositor(picture, as_codes)
    return map(compositor.canvas, track(range(len(picture.frames))))


def rendered_frames(picture: Picture) -> Iterator[Array]:
    """Every frame in turn, as `render` gives it."""
    picture.frame_number(0)
    count = len(picture.frames)
    limits.check_animation(count, count * picture.width * picture.height)
    return map(unpack, canvases(picture, as_codes=False))


def with_canvases(picture: Picture, arrays: Iterable[Array], palette: Palette | None) -> Picture:
    """The same timing and metadata over new, whole frames: indices into `palette`, or RGBA."""
    tables = () if palette is None else (palette,)
    frames = tuple(
        Frame(Pixels.of(array), 0 if tables else None, delay=old.delay, disposal=KEEP)
        for array, old in zip(arrays, picture.frames)
    )
    return replace(
        Picture(picture.width, picture.height, frames, tables),
        plays=picture.plays,
        source=picture.source,
    )


def as_true_color(picture: Picture) -> Picture:
    return with_canvases(picture, rendered_frames(picture), None)
