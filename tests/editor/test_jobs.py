import threading

import pytest

from colorpicker.editor.jobs import Job
from colorpicker.notes import tell
from colorpicker.progress import Cancelled, track


def test_a_job_returns_its_result_and_its_notes():
    job = Job(lambda: tell("mind this") or 7)
    assert (job.wait(None), job.result(), job.notes) == (True, 7, ["mind this"])


def test_a_cancelled_job_stops_at_its_next_step():
    may_go_on = threading.Event()
    job = Job(lambda: [may_go_on.wait() for _ in track(range(5))])
    job.cancel()
    may_go_on.set()
    job.wait(None)
    with pytest.raises(Cancelled):
        job.result()
