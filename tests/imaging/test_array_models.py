import numpy as np
import pytest

from colorpicker.color.rgb import to_floats
from colorpicker.imaging.array_models import for_arrays
from tests.color.test_models import COLORS, EVERY_MODEL


@pytest.mark.parametrize("model", EVERY_MODEL, ids=lambda model: model.key)
def test_arrays_agree_with_the_scalar_module(model):
    colors = list(map(to_floats, COLORS[:400]))
    forward = np.transpose(for_arrays(model).from_rgb(list(np.transpose(colors))))
    np.testing.assert_allclose(forward, list(map(model.from_rgb, colors)), atol=1e-8)

    # Anywhere on the sliders, so outside RGB too.
    ends = [c.low for c in model.channels], [c.high for c in model.channels]
    values = np.vstack((*ends, np.random.default_rng(0).uniform(*ends, (300, len(ends[0])))))
    backward = np.transpose(for_arrays(model).to_rgb(list(values.T)))
    np.testing.assert_allclose(backward, list(map(model.to_rgb, values.tolist())), atol=1e-8)
