"""From a photo's stored samples to upright 8-bit sRGB."""

import io
import struct
import warnings

import numpy as np
from PIL import ExifTags, Image

from colorpicker.imaging.pixels import Array
from colorpicker.notes import tell
from colorpicker.palette import Palette


def _exif(block: bytes) -> Image.Exif:
    exif = Image.Exif()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        exif.load(block)
    return exif


def orientation(exif: bytes | None) -> int:
    """EXIF's number, from 1 to 8. Metadata that can't be read is no reason to refuse a picture."""
    try:
        return orientation_in(_exif(exif or b""))
    except (SyntaxError, ValueError, TypeError, OSError, struct.error):
        return 1


def orientation_in(tags: Image.Exif) -> int:
    value = tags.get(ExifTags.Base.Orientation)
    return value if isinstance(value, int) and 1 <= value <= 8 else 1


def without_orientation(exif: bytes) -> bytes:
    tags = _exif(exif)
    tags.pop(ExifTags.Base.Orientation, None)
    return tags.tobytes().removeprefix(b"Exif\0\0")


def turned_size(width: int, height: int, orientation: int) -> tuple[int, int]:
    return (height, width) if orientation > 4 else (width, height)


def turned(samples: Array, orientation: int) -> Array:
    if orientation > 4:
        samples = samples.swapaxes(0, 1)
    down, across = ((1, 1), (1, -1), (-1, -1), (-1, 1))[(orientation - 1) % 4]
    return np.ascontiguousarray(samples[::down, ::across])


def to_srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    """A gray, RGB or CMYK image as RGB."""
    if profile:
        from PIL import ImageCms  # Slow to import, and most files have no profile.

        try:
            source = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            # Converting sRGB to sRGB could only move exact colors by a level.
            if not (source.profile.profile_description or "").startswith("sRGB"):
                srgb = ImageCms.createProfile("sRGB")
                return ImageCms.buildTransform(source, srgb, image.mode, "RGB").apply(image)
        except (OSError, ValueError, ImageCms.PyCMSError):
            tell("the embedded color profile can't be used, so colors are shown as stored")
    return image if image.mode == "RGB" else image.convert("RGB")


def gray_ramp(bits: int, profile: bytes | None = None) -> Palette:
    levels = bytes(255 * step // (2**bits - 1) for step in range(2**bits))
    return Palette.from_bytes(
        to_srgb(Image.frombytes("L", (2**bits, 1), levels), profile).tobytes()
    )


def to_rgba(samples: Array, profile: bytes | None, is_clear: Array | None = None) -> Array:
    """From (height, width, channels) of 8 or 16 bits: gray or RGB, each perhaps with alpha."""
    if samples.itemsize == 2:
        samples = ((samples.astype(np.uint32) + 128) // 257).astype(np.uint8)
    channels = samples.shape[2]
    if channels == 4 and not profile:
        return samples
    image = to_srgb(Image.fromarray(samples[..., :3] if channels > 2 else samples[..., 0]), profile)
    rgba = (
        np.frombuffer(image.tobytes("raw", "RGBX"), np.uint8).reshape(*samples.shape[:2], 4).copy()
    )
    rgba[..., 3] = 255 if channels % 2 else samples[..., -1]
    if is_clear is not None:
        rgba[is_clear, 3] = 0
    return rgba
