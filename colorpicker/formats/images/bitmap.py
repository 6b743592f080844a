"""What BMP, PCX, TGA and TIFF share: one frame, one table, and Pillow to decode the pixels."""

from dataclasses import replace

import numpy as np

from colorpicker.errors import FileError
from colorpicker.formats.images import photo
from colorpicker.imaging.picture import Picture
from colorpicker.imaging.pixels import Array, palette_array, palette_from_array
from colorpicker.notes import tell
from colorpicker.palette import Palette


def read_indexed(data: bytes, palette: Palette, bits: int) -> Picture:
    indices = photo.stored_indices(data)
    if indices.ndim != 2 or indices.dtype != np.uint8 or not len(palette):
        raise FileError("the image's header contradicts its palette")
    return replace(Picture.still(indices, palette), bits=bits)


def palette_from_bgr(table: bytes, stride: int, has_alpha: bool = False) -> Palette:
    rows = np.frombuffer(table, np.uint8).reshape(-1, stride)
    alpha = rows[:, 3] if has_alpha else np.full(len(rows), 255)
    return palette_from_array(np.column_stack((rows[:, 2::-1], alpha)))


def bgra(palette: Palette) -> Array:
    return palette_array(palette)[:, [2, 1, 0, 3]]


def only_colors_changed(picture: Picture, format: str) -> bool:
    """Whether the source's bytes will do once its table is overwritten."""
    source = picture.source_in(format)
    return bool(
        source
        and source.layout
        and len(picture.palette) == len(source.original.palette)
        and picture.bits == source.original.bits
        and picture.frames[0].pixels.is_still(source.original.frames[0].pixels)
    )


def depth(picture: Picture, label: str, allowed: tuple[int, ...]) -> int:
    bits = picture.depth(allowed)
    if picture.chosen_bits not in (None, *allowed):
        tell(f"{label} has no {picture.bits}-bit form, so the pixels have {bits} bits")
    return bits


def tell_of_alpha(picture: Picture, label: str) -> None:
    if not picture.palette.is_opaque:
        tell(f"an indexed {label} has no transparency, so every entry became opaque")
