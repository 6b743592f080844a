"""Effects: the table of them, and the code that applies one to a picture."""

from colorpicker.imaging.effects.apply import apply_effect
from colorpicker.imaging.effects.table import EFFECTS, Effect

__all__ = ["EFFECTS", "Effect", "apply_effect"]
