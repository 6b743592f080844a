"""Write a file so that a failure or a kill at any moment leaves the old one whole."""

import contextlib
import errno
import os
import shutil
import sys
from pathlib import Path

from colorpicker.errors import FileError


def write_atomically(path: Path, data: bytes) -> None:
    """Through symbolic links, keeping the permissions and, where allowed, the owner."""
    try:
        if path.exists() and not path.is_file():
            path.write_bytes(data)  # A pipe or a device must not be replaced by a file.
        else:
            _replace(Path(os.path.realpath(path)), data)
    except OSError as error:
        raise FileError(f"can't be written: {error.strerror or error}", path) from error


def _replace(target: Path, data: bytes) -> None:
    # A rename needs only the folder's permission, and would ignore a read-only file's.
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, "the file is read-only")
    if target.is_symlink():
        raise OSError(errno.ELOOP, "its symbolic links form a loop")
    temporary = target.with_name(f".{target.name[:40]}.{os.urandom(6).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            if target.exists():
                _copy_permissions(target, temporary)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        temporary.replace(target)
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink()


def _copy_permissions(old: Path, new: Path) -> None:
    # Only root may give a file away, and some file systems have no permissions at all.
    if sys.platform != "win32":
        for owner in ((-1, old.stat().st_gid), (old.stat().st_uid, -1)):
            with contextlib.suppress(OSError):
                os.chown(new, *owner)
    with contextlib.suppress(OSError):
        shutil.copystat(old, new)  # Also extended attributes, which hold Linux's ACLs.
