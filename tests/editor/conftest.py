import pytest

from colorpicker.editor.session import Editor
from colorpicker.editor.settings import Settings
from colorpicker.editor.storage import Stored


@pytest.fixture
def opened(tmp_path):
    """Make an editor from files, each given as name=bytes with _ for the dot."""

    def open_files(**files):
        editor = Editor(Settings())
        for name, data in files.items():
            path = tmp_path / name.replace("_", ".")
            path.write_bytes(data)
            editor.open(Stored.open(path))
        return editor

    return open_files
