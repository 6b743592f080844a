"""Palette formats. Each reads leniently and writes strictly."""
