import shlex
from pathlib import Path

import pytest

from colorpicker.cli import main
from tests.samples import SPRITE_PNG


@pytest.fixture(autouse=True)
def inputs(sample_files):
    Path("three.gpl").write_text("GIMP Palette\n0 0 0 ink\n250 92 150 rose\n255 255 255\n")
    Path("bad.png").write_bytes(SPRITE_PNG[:30])


@pytest.fixture
def run(capsys):
    """Run a command line, check its status, and return what it printed."""

    def run_line(line, status=0):
        result, printed = main(shlex.split(line)), capsys.readouterr()
        assert result == status, printed.err
        return printed

    return run_line
