"""Which file each part of the document came from, and whether either has changed since."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from colorpicker import formats
from colorpicker.errors import naming
from colorpicker.imaging.picture import Picture

Stamp = tuple[int, int]


def stamp_of(path: Path) -> Stamp | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return status.st_mtime_ns, status.st_size


@dataclass(frozen=True)
class Stored:
    """An image or a palette as it was last opened or saved; with no path, as it was made."""

    content: Picture | None = None
    path: Path | None = None
    format: str | None = None
    stamp: Stamp | None = None

    @classmethod
    def open(cls, path: Path, format: str | None = None) -> Stored:
        stamp, content = stamp_of(path), formats.load(path, format)
        with naming(path):
            for frame in content.frames[:1]:
                _ = frame.pixels.array  # Damage must show before the open document is given up.
        return cls(content, path.absolute(), content.format, stamp)

    @property
    def changed_on_disk(self) -> bool:
        return self.path is not None and stamp_of(self.path) not in (self.stamp, None)
