"""Check that each of the package's folders imports only from the layers below it."""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

PACKAGE = Path(__file__).resolve().parents[1] / "colorpicker"
# "" stands for the modules at the package's top, such as errors.py.
LAYERS = ("", "color", "palette", "imaging", "formats", "editor", "ui", "cli")
# The lowest layer that may import each library, and the highest.
LIBRARIES = {"numpy": ("palette", "cli"), "PIL": ("imaging", "cli"), "tkinter": ("ui", "ui")}
_ENTRY_POINTS = ("__init__.py", "__main__.py")


def _imported(node: ast.AST) -> list[str]:
    if isinstance(node, ast.ImportFrom):
        return [f"{node.module}.{alias.name}" for alias in node.names]
    return [alias.name for alias in node.names] if isinstance(node, ast.Import) else []


def faults(source: str, layer: str) -> Iterator[str]:
    tree, level = ast.parse(source), LAYERS.index(layer)
    for node in ast.walk(tree):
        for name in _imported(node):
            top, second, *_ = *name.split("."), ""
            top = "tkinter" if second == "ImageTk" else top
            if top in LIBRARIES:
                lowest, highest = map(LAYERS.index, LIBRARIES[top])
                is_allowed = lowest <= level <= highest
            elif top == "colorpicker" and second in LAYERS:
                # Commands that open no window must not load Tk.
                is_eager_ui = (layer, second) == ("cli", "ui") and node in tree.body
                is_allowed = LAYERS.index(second) <= level and not is_eager_ui
            else:
                continue
            if not is_allowed:
                yield f"{layer or 'the top level'} may not import {name}"


def main() -> int:
    found = []
    for path in sorted(PACKAGE.rglob("*.py")):
        first, *rest = path.relative_to(PACKAGE).parts
        if first not in _ENTRY_POINTS:
            source = path.read_text(encoding="utf-8")
            found += [f"{path}: {fault}" for fault in faults(source, first if rest else "")]
    print("\n".join(found) or "Imports are in order.")
    return int(bool(found))


if __name__ == "__main__":
    sys.exit(main())
