"""The frame controls, and the clocks of animation and color cycling."""

import tkinter as tk
from functools import partial
from tkinter import ttk

from colorpicker.editor.memo import Memo
from colorpicker.editor.session import Editor
from colorpicker.ui.events import Timer
from colorpicker.ui.theme import Look
from colorpicker.ui.widgets.controls import Text, tip
from colorpicker.ui.widgets.track import Quantity, Track

_CYCLE_STEP = 120


class Playback(ttk.Frame):
    def __init__(self, parent: tk.Misc, look: Look, editor: Editor) -> None:
        super().__init__(parent)
        self._look, self._editor = look, editor
        self._frame_clock = Timer(self, lambda: editor.show_frame(editor.frame + 1))
        self._cycle_clock = Timer(self, lambda: editor.update(cycle=editor.cycle + 1))
        self._track: Memo[Track] = Memo()
        self._labeled: Memo[object] = Memo()
        self._play = ttk.Button(
            self, width=5, command=lambda: editor.update(is_playing=not editor.is_playing)
        )
        tip(self._play, "Play or pause (P)").grid(row=0, column=0)
        for column, (text, help, step) in enumerate(
            (("‹", "Previous frame (,)", -1), ("›", "Next frame (.)", 1)), 1
        ):
            button = ttk.Button(self, text=text, width=1, command=partial(editor.step_frame, step))
            tip(button, help).grid(row=0, column=column, padx=(look.px(0.3), 0))
        self._count = Text(
            self, lambda: f"{editor.frame + 1} / {len(editor.document.picture.frames)}", anchor="e"
        )
        self._count.grid(row=0, column=4)
        self.columnconfigure(3, weight=1)

    def _new_track(self, count: int) -> Track:
        for old in self.grid_slaves(column=3):
            old.destroy()
        editor = self._editor
        quantity = Quantity(
            0,
            max(count - 1, 1),
            1,
            lambda: editor.frame,
            lambda n: editor.step_frame(round(n) - editor.frame),
        )
        track = Track(self, self._look, quantity, name="frame")
        track.grid(row=0, column=3, sticky="ew", padx=(self._look.px(0.5), 0))
        self._count.configure(width=2 * len(str(count)) + 3)
        return track

    def refresh(self) -> None:
        editor, frames = self._editor, self._editor.document.picture.frames
        self._track.get(lambda: self._new_track(len(frames)), len(frames)).refresh()
        self._labeled.get(
            lambda: self._play.configure(text="Pause" if editor.is_playing else "Play"),
            editor.is_playing,
        )
        self._count.refresh()
        delay = round(frames[editor.frame].delay)
        for clock, is_on, wait in (
            # Browsers too slow down frames that ask for next to no delay.
            (
                self._frame_clock,
                editor.is_playing and len(frames) > 1,
                delay if delay > 10 else 100,
            ),
            (self._cycle_clock, editor.is_cycling, _CYCLE_STEP),
        ):
            if not is_on:
                clock.cancel()
            elif not clock.is_running:
                clock.start(wait)
