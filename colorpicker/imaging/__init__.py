"""Pixel arrays: pictures, compositing, effects, quantizing, dithering and statistics."""
