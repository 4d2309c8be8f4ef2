import os
import signal
import threading

import pytest
from hypothesis import HealthCheck, settings

os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("MPLBACKEND", "Agg")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=int(os.environ.get("EXAMPLES", "60")),
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture
def ctrl_c_after():
    """Send this process SIGINT, which a shell may have set a background job to ignore."""
    before, timers = signal.signal(signal.SIGINT, signal.default_int_handler), []

    def schedule(seconds):
        timers.append(threading.Timer(seconds, os.kill, (os.getpid(), signal.SIGINT)))
        timers[-1].start()

    yield schedule
    for timer in timers:
        timer.cancel()
    signal.signal(signal.SIGINT, before)
