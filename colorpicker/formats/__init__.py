"""Files: one registry of formats, one reader and one safe writer."""

from colorpicker.formats.files import load, load_palette, save
from colorpicker.formats.registry import FORMATS

__all__ = ["FORMATS", "load", "load_palette", "save"]
