"""Unsaved work, kept on disk so that it can be offered after a crash.

A recovery file is a ZIP of `manifest.json`, the files that the work came from, and the pixels
that differ from theirs. Its owner holds a lock on a file beside it, which the system lets go of
however the process ends.
"""

import contextlib
import io
import json
import os
import sys
from dataclasses import dataclass, replace
from pathlib import Path
from typing import IO, TYPE_CHECKING, Any

import numpy as np

from colorpicker import formats
from colorpicker.editor.document import Document
from colorpicker.editor.settings import config_folder
from colorpicker.editor.storage import Stored
from colorpicker.errors import ColorPickerError, FileError, naming
from colorpicker.formats.atomic import write_atomically
from colorpicker.imaging.picture import Frame, Picture
from colorpicker.imaging.pixels import Pixels
from colorpicker.notes import collecting
from colorpicker.palette import Palette

if TYPE_CHECKING:
    from zipfile import ZipFile

VERSION = 1
_PICTURE_FIELDS = ("width", "height", "bits", "plays", "has_global_table", "background")
_FRAME_FIELDS = ("table", "left", "top", "delay", "disposal", "blends", "key")


@dataclass(frozen=True)
class Work:
    document: Document
    image: Stored
    palette: Stored


def pack(work: Work) -> bytes:
    from zipfile import ZipFile  # Slow to import, and not needed to start.

    buffer = io.BytesIO()
    with ZipFile(buffer, "w") as archive:
        manifest = {
            "version": VERSION,
            "image": _pack(archive, "image", work.document.picture, work.image),
        }
        if work.document.loose:
            manifest["palette"] = _pack(archive, "palette", work.document.loose, work.palette)
        archive.writestr("manifest.json", json.dumps(manifest))
    return buffer.getvalue()


def _pack(archive: "ZipFile", part: str, picture: Picture, stored: Stored) -> dict[str, Any]:
    originals = picture.source.original.all_frames if picture.source else ()
    if picture.source:
        archive.writestr(f"{part}/source", picture.source.data)
    frames = []
    for number, frame in enumerate(picture.all_frames):
        frames.append({name: getattr(frame, name) for name in _FRAME_FIELDS})
        if number < len(originals) and frame.pixels.base is originals[number].pixels:
            frames[-1]["lookup"] = frame.pixels.lookup.hex()
        else:
            frames[-1]["shape"] = frame.pixels.array.shape
            archive.writestr(f"{part}/{number}", frame.pixels.array.tobytes())
    return {
        **{name: getattr(picture, name) for name in _PICTURE_FIELDS},
        "frequencies": picture.frequencies,
        "has_poster": picture.poster is not None,
        "frames": frames,
        "tables": [vars(table) | {"rgba": table.rgba.hex()} for table in picture.tables],
        "source_format": picture.format,
        "is_saved": picture == stored.content,
        "path": stored.path and str(stored.path),
        "format": stored.format,
        "stamp": stored.stamp,
    }


def unpack(path: Path) -> Work:
    from zipfile import BadZipFile, ZipFile

    try:
        with ZipFile(path) as archive, collecting():
            manifest = json.loads(archive.read("manifest.json"))
            if manifest["version"] > VERSION:
                raise FileError("it was written by a later version")
            picture, image = _unpack(archive, "image", manifest["image"])
            loose, palette = None, Stored()
            if "palette" in manifest:
                loose, palette = _unpack(archive, "palette", manifest["palette"])
    except (OSError, BadZipFile, LookupError, TypeError, ValueError, ColorPickerError) as error:
        raise FileError(f"the unsaved work can't be recovered: {error}", path) from error
    return Work(Document(picture, loose), image, palette)


def _unpack(archive: "ZipFile", part: str, fields: dict[str, Any]) -> tuple[Picture, Stored]:
    original, format = Picture(), fields["source_format"]
    if format:
        original = formats.decode(
            archive.read(f"{part}/source"), format=format if format in formats.FORMATS else None
        )
    frames = []
    for number, frame in enumerate(fields["frames"]):
        if "lookup" in frame:
            pixels = original.all_frames[number].pixels.mapped(bytes.fromhex(frame["lookup"]))
        else:
            samples = np.frombuffer(archive.read(f"{part}/{number}"), np.uint8)
            pixels = Pixels.of(samples.reshape(frame["shape"]))
        frames.append(Frame(pixels, **{name: frame[name] for name in _FRAME_FIELDS}))
    poster = frames.pop() if fields["has_poster"] else None
    tables = (
        Palette(
            bytes.fromhex(t["rgba"]),
            tuple(t["names"]),
            t["title"],
            t["columns"],
            tuple(t["comments"]),
        )
        for t in fields["tables"]
    )
    picture = replace(
        original, frames=tuple(frames), tables=tuple(tables), poster=poster,
        frequencies=fields["frequencies"] and tuple(fields["frequencies"]),
        **{name: fields[name] for name in _PICTURE_FIELDS},
    )  # fmt: skip
    path = fields["path"] and Path(fields["path"])
    stamp = fields["stamp"] and tuple(fields["stamp"])
    return picture, Stored(picture if fields["is_saved"] else None, path, fields["format"], stamp)


def _lock(path: Path) -> IO[bytes] | None:
    """The locked file, or None if a running program has it."""
    file = path.with_suffix(".lock").open("ab")
    try:
        if sys.platform == "win32":
            import msvcrt

            msvcrt.locking(file.fileno(), msvcrt.LK_NBLCK, 1)
        else:
            import fcntl

            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except OSError:
        file.close()
        return None
    return file


class RecoveryFile:
    """One window's recovery file."""

    def __init__(self, path: Path | None = None) -> None:
        self.path = path or config_folder() / "recovery" / f"{os.urandom(8).hex()}.zip"
        self._held: IO[bytes] | None = None

    def claim(self) -> bool:
        self.path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._held = self._held or _lock(self.path)
        return self._held is not None

    def keep(self, work: Work) -> None:
        with naming(self.path.parent):
            self.claim()
        write_atomically(self.path, pack(work))

    def release(self) -> None:
        if self._held:
            self._held.close()
            self._held = None

    def discard(self) -> None:
        self.release()
        for path in (self.path, self.path.with_suffix(".lock")):
            with contextlib.suppress(OSError):
                path.unlink()


def claim_abandoned() -> RecoveryFile | None:
    """The newest recovery file whose window is gone."""
    with contextlib.suppress(OSError):
        paths = (config_folder() / "recovery").glob("*.zip")
        for path in sorted(paths, key=lambda path: -path.stat().st_mtime):
            if (file := RecoveryFile(path)).claim():
                return file
    return None
