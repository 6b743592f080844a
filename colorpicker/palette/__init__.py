"""The immutable palette, and operations that need no pixels."""

from colorpicker.palette.table import Entry, Palette

__all__ = ["Entry", "Palette"]
