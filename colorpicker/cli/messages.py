"""What the command line prints."""

import re
import sys


def printable(text: str) -> str:
    """One line, with no control characters from a file or its name to steer the terminal."""
    return re.sub(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]", lambda match: ascii(match[0])[1:-1], text)


def show(line: str = "") -> None:
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    print(printable(line).encode(encoding, "backslashreplace").decode(encoding))


def report(message: str) -> None:
    print(f"colorpicker: {printable(message)}", file=sys.stderr)
