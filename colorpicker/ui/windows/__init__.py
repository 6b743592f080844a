"""Side windows. Each has a `refresh`, like the main window's panels."""
