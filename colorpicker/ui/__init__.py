"""Tk widgets. They draw the editor's state and call its methods, and never set one another."""
