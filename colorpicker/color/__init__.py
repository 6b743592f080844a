"""One color: conversions, models, notation, names and difference. Standard library only."""
