"""What the user is working on, without Tk: color, document, history, preview and settings."""
