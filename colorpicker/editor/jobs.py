"""Work on another thread, with progress and cancellation."""

import threading
from collections.abc import Callable
from typing import Generic, TypeVar

from colorpicker.notes import collecting
from colorpicker.progress import Cancelled, reporting

T = TypeVar("T")


class Job(Generic[T]):
    """Starts at once. The work must touch nothing but immutable values."""

    def __init__(self, work: Callable[[], T]) -> None:
        self.fraction = 0.0
        self.notes: list[str] = []
        self.is_cancelled = False
        self._outcome: list[T] = []
        self._error: BaseException | None = None
        self._thread = threading.Thread(target=self._run, args=(work,), daemon=True)
        self._thread.start()

    def _run(self, work: Callable[[], T]) -> None:
        try:
            with reporting(self._report), collecting() as self.notes:
                self._outcome.append(work())
        except BaseException as error:
            self._error = error

    def _report(self, fraction: float) -> None:
        if self.is_cancelled:
            raise Cancelled
        self.fraction = max(self.fraction, fraction)

    def cancel(self) -> None:
        self.is_cancelled = True

    def wait(self, seconds: float | None = 0) -> bool:
        """Whether the work has ended, after waiting at most this long for it."""
        self._thread.join(seconds)
        return not self._thread.is_alive()

    def result(self) -> T:
        """What the work returned; or its exception, raised here."""
        if self._error:
            raise self._error
        return self._outcome[0]
