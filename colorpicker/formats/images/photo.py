"""Every other image that Pillow reads, and the true-color formats that it writes for us."""

import io
import struct
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np
from PIL import Image, UnidentifiedImageError
from PIL.ExifTags import Base as Tag

from colorpicker import limits
from colorpicker.errors import ColorPickerError, FileError
from colorpicker.formats.images import development
from colorpicker.imaging.composite import rendered_frames
from colorpicker.imaging.picture import Frame, Picture
from colorpicker.imaging.pixels import Array, Pixels
from colorpicker.notes import tell
from colorpicker.palette import Palette
from colorpicker.progress import track

_pillow_lock = threading.RLock()
# Pillow hands EPS to Ghostscript, and opening a picture should not run a program.
_REFUSED = ("EPS",)
_TIFF_TEXT = (Tag.DocumentName, Tag.ImageDescription, Tag.Artist, Tag.Copyright, Tag.ExifOffset)


@contextmanager
def decoding() -> Iterator[None]:
    """Let Pillow work under our limits instead of its own, and fail with our error."""
    with _pillow_lock, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="PIL")
        # Pillow refuses at twice this setting, and has no way to set it for one call.
        usual, Image.MAX_IMAGE_PIXELS = Image.MAX_IMAGE_PIXELS, limits.FRAME_PIXELS // 2
        try:
            yield
        except (ColorPickerError, MemoryError):
            raise
        except UnidentifiedImageError as error:
            raise FileError("not an image or a palette in any known format") from error
        except Image.DecompressionBombError as error:
            raise limits.frame_error("the image") from error
        except Exception as error:  # Its plugins raise all sorts for damaged files.
            raise FileError(
                f"the image is damaged, or of a kind that is not supported: {error}"
            ) from error
        finally:
            Image.MAX_IMAGE_PIXELS = usual


def recognizes(beginning: bytes, suffix: str) -> bool:
    """Whether a file is worth reading whole. Some formats keep their header at the end."""
    try:
        with decoding():
            Image.open(io.BytesIO(beginning))
    except FileError:
        return suffix.lower() in Image.registered_extensions()
    return True


def stored_indices(data: bytes) -> Array:
    """The first image's values, for a format whose palette we read ourselves."""
    with decoding(), Image.open(io.BytesIO(data)) as image:
        indices = np.asarray(image)
    return (indices.view(np.uint8) > 0).astype(np.uint8) if indices.dtype == bool else indices


def read(data: bytes) -> Picture:
    with decoding():
        image = Image.open(io.BytesIO(data))
        if image.format in _REFUSED:
            raise FileError(f"{image.format} is not supported; convert it to PNG first")
        name = {"MPO": "jpeg"}.get(image.format or "", str(image.format).lower())
        count = getattr(image, "n_frames", 1)
        lost = extras(image)
        if count > 1 and name in ("webp", "avif"):
            return _animation(image, count).with_source(name, data, extras=lost)
        is_padded = name == "tga" and _has_padding_for_alpha(image, data)
        return _still(image.convert("RGB") if is_padded else image).with_source(
            name, data, extras=lost
        )


def _has_padding_for_alpha(image: Image.Image, tga: bytes) -> bool:
    """The header declares no alpha bits. Some writers forget to, so 8 that are in use count."""
    depth, alpha_bits = tga[16], tga[17] & 15
    return image.mode == "RGBA" and not alpha_bits and (depth == 16 or not image.getbbox())


def resolution(dots_per_inch: float) -> list[str]:
    """As an extra, unless it is one of the values that stand for no particular resolution."""
    dots = round(dots_per_inch) if 0 < dots_per_inch < 10**6 else 0
    return [f"the resolution of {dots} dpi"] * (dots not in (0, 1, 72, 96))


def extras(image: Any) -> list[str]:
    """What is left behind when the pixels are encoded again."""
    pages = image.n_frames if image.format == "TIFF" else 1
    if pages > 1:
        tell(f"only the first of {pages} pages is shown")
    has_metadata = any(key in image.info for key in ("exif", "xmp", "comment", "photoshop"))
    has_metadata |= any(tag in getattr(image, "tag_v2", ()) for tag in _TIFF_TEXT)
    raw_modes = " ".join(str(tile[3]) for tile in image.tile)
    is_deep = image.mode[0] in "IF" or ";16B" in raw_modes or ";16L" in raw_modes
    return (
        ["EXIF and other metadata"] * has_metadata
        + ["precision beyond 8 bits"] * is_deep
        + ["the CMYK separation"] * (image.mode == "CMYK")
        + ["the color profile"] * (image.mode == "P" and "icc_profile" in image.info)
        + ["the pages after the first"] * (pages > 1)
        + resolution(float(image.info.get("dpi", (0,))[0]))
    )


def _still(image: Image.Image) -> Picture:
    image.load()  # A TIFF is turned upright here, and then has no orientation left.
    turn = development.orientation_in(image.getexif())
    profile = image.info.get("icc_profile")
    if image.mode == "1":
        indices, palette = np.asarray(image.convert("L")) >> 7, development.gray_ramp(1)
    elif image.mode == "L":
        indices, palette = np.asarray(image), development.gray_ramp(8, profile)
    elif image.mode == "P" and "transparency" not in image.info and image.getpalette():
        rgba = bytes(image.getpalette("RGBA") or ())[:1024]
        indices, palette = np.asarray(image), Palette(rgba, ("",) * (len(rgba) // 4))
    else:
        return Picture.still(development.turned(_rgba(image, profile), turn))
    return Picture.still(development.turned(indices, turn), palette)


def _rgba(image: Image.Image, profile: bytes | None) -> Array:
    if image.mode == "CMYK":
        image, profile = development.to_srgb(image, profile), None
    elif image.mode[0] in "IF":
        return development.to_rgba(_as_sixteen_bits(image)[..., None], profile)
    elif image.mode not in ("RGB", "RGBA", "LA"):
        image = image.convert("RGBA")
    return development.to_rgba(np.asarray(image), profile)


def _as_sixteen_bits(image: Image.Image) -> Array:
    """Floats usually run to 1 and integers to 65,535; a wider range is scaled to fit."""
    samples, tags = np.asarray(image), getattr(image, "tag_v2", {})
    if samples.dtype.kind == "u" and samples.itemsize == 2:
        if tags.get(Tag.BitsPerSample) == (12,):
            samples = samples << 4 | samples >> 8
        return ~samples if tags.get(Tag.PhotometricInterpretation) == 0 else samples
    values = np.nan_to_num(samples.astype(np.float64), posinf=0, neginf=0)
    low, high = min(values.min(), 0), max(values.max(), 1 if samples.dtype.kind == "f" else 65535)
    return np.asarray(np.rint((values - low) * (65535 / (high - low))).astype(np.uint16))


def _animation(image: Image.Image, count: int) -> Picture:
    limits.check_animation(count, count * image.width * image.height)
    frames = []
    for number in track(range(count)):
        image.seek(number)
        rgba = _rgba(image.copy(), image.info.get("icc_profile"))
        frames.append(Frame(Pixels.of(rgba), delay=image.info.get("duration", 0)))
    return Picture(*image.size, tuple(frames), plays=image.info.get("loop", 0))


def write_true_color(format: str, keeps_alpha: bool, picture: Picture, **options: Any) -> bytes:
    """The first frame, or all of them for WebP."""
    frames = map(Image.fromarray, rendered_frames(picture))
    image = next(frames)
    if format == "WEBP" and picture.is_animated:
        delays = [round(frame.delay) for frame in picture.frames]
        options |= {"save_all": True, "append_images": list(frames), "duration": delays}
        options["loop"] = picture.plays
    elif image.getchannel("A").getextrema()[0] == 255:
        image = image.convert("RGB")
    elif not keeps_alpha:
        tell(f"{format} has no transparency, so the image was laid on white")
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image).convert("RGB")
    buffer = io.BytesIO()
    try:
        image.save(buffer, format, **options)
    except (OSError, ValueError, KeyError, struct.error) as error:
        raise FileError(f"the image can't be stored as {format}: {error}") from error
    return buffer.getvalue()


def write_jpeg(picture: Picture) -> bytes:
    tell("JPEG is lossy, so colors will not come back exactly")
    return write_true_color("JPEG", False, picture, quality=95, subsampling=0)


write_webp = partial(write_true_color, "WEBP", True, lossless=True, exact=True)
