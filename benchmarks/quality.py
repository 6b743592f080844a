"""Quantizing error, against pngquant at its best."""

import subprocess
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from PIL import Image
from skimage import color, metrics

from benchmarks.inputs import Inputs
from benchmarks.measure import COLORPICKER, Row


def _scores(original: Path, result: Path) -> tuple[float, float]:
    before, after = (np.asarray(Image.open(path).convert("RGB")) for path in (original, result))
    difference = color.deltaE_ciede2000(color.rgb2lab(before), color.rgb2lab(after)).mean()
    return metrics.peak_signal_noise_ratio(before, after), difference


def _mean_scores(inputs: Inputs, *command: object) -> list[float]:
    output, scores = inputs.folder / "out.png", []
    for photo in inputs.photos:
        subprocess.run([*map(str, command), "-o", output, photo], check=True)
        scores.append(_scores(photo, output))
    return list(np.mean(scores, axis=0))


def rows(inputs: Inputs) -> Iterator[Row]:
    for colors in (16, 256):
        ours = *COLORPICKER, "quantize", "--colors", colors, "--metric"
        peer_psnr, peer_error = _mean_scores(
            inputs, "pngquant", "--speed=1", "--nofs", "-f", colors
        )
        psnr = _mean_scores(inputs, *ours, "rgb")[0]
        error = _mean_scores(inputs, *ours, "perceptual")[1]
        yield Row(
            f"PSNR, {colors} colors, `rgb`", f"{psnr:.2f} dB", f"{peer_psnr:.2f} dB",
            f"{psnr - peer_psnr:+.2f} dB", "≥ +0.1 dB", psnr >= peer_psnr + 0.1,
        )  # fmt: skip
        yield Row(
            f"Mean CIEDE2000, {colors} colors, `perceptual`", f"{error:.2f}", f"{peer_error:.2f}",
            f"{error / peer_error:.2f}x", "≤ 0.9x", error <= 0.9 * peer_error,
        )  # fmt: skip
