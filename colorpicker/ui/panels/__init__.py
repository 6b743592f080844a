"""The main window's palette and preview columns, and its status bar."""
