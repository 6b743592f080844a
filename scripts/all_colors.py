"""Check that all 16,777,216 colors survive the round trip through each scalar model.

python -m scripts.all_colors [MODEL ...]
"""

import itertools
import sys
from concurrent.futures import ProcessPoolExecutor
from functools import partial

from colorpicker.color.models import MODELS
from colorpicker.color.rgb import to_floats, to_levels


def failures(key: str, red: int) -> int:
    model = MODELS[key]
    colors = itertools.product([red], range(256), range(256))
    return sum(to_levels(model.to_rgb(model.from_rgb(to_floats(rgb)))) != rgb for rgb in colors)


def main(keys: list[str]) -> int:
    if unknown := set(keys) - set(MODELS):
        sys.exit(f"there is no model {min(unknown)}; choose from {', '.join(MODELS)}")
    total = 0
    with ProcessPoolExecutor() as pool:
        for key in keys or MODELS:
            count = sum(pool.map(partial(failures, key), range(256)))
            print(f"{key:6} {count} of {256**3:,} colors changed", flush=True)
            total += count
    return int(total > 0)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
