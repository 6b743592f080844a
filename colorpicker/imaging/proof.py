"""How colors would print, through an ICC profile."""

import io

import numpy as np
from PIL import Image, ImageCms

from colorpicker.color.rgb import RGB
from colorpicker.errors import FileError
from colorpicker.imaging.pixels import Array

__all__ = ["Proof"]

_MODES = {"CMYK": "CMYK", "RGB": "RGB", "GRAY": "L"}


class Proof:
    """A printer's or screen's profile. Colors go there and back, relative colorimetric."""

    def __init__(self, profile: bytes) -> None:
        intent = ImageCms.Intent.RELATIVE_COLORIMETRIC
        try:
            device = ImageCms.ImageCmsProfile(io.BytesIO(profile))
            srgb = ImageCms.createProfile("sRGB")
            mode = _MODES[device.profile.xcolor_space.strip()]
            compensated = ImageCms.Flags.BLACKPOINTCOMPENSATION
            self._there = ImageCms.buildTransform(srgb, device, "RGB", mode, intent, compensated)
            self._back = ImageCms.buildTransform(device, srgb, mode, "RGB", intent)
        except (OSError, KeyError, ImageCms.PyCMSError) as error:
            raise FileError("not an ICC profile for a CMYK, RGB or gray device") from error
        self.name = (device.profile.profile_description or "ICC profile").strip()
        self.is_cmyk = mode == "CMYK"

    def __call__(self, rgb: Array) -> Array:
        """The soft proof, as a point filter."""
        image = Image.merge("RGB", [Image.fromarray(plane.reshape(1, -1)) for plane in rgb])
        proofed = np.asarray(self._back.apply(self._there.apply(image)))
        return proofed.reshape(-1, 3).T.reshape(rgb.shape)

    def device_values(self, rgb: RGB) -> list[float]:
        """Percentages: of each ink, for a CMYK profile."""
        return [
            level / 2.55 for level in self._there.apply(Image.new("RGB", (1, 1), rgb)).tobytes()
        ]
