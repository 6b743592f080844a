"""The picker: the main window's first column, and all of `askcolor`."""
