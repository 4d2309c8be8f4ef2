import gc
import os
import signal
import threading
from dataclasses import replace

import pytest
from hypothesis import HealthCheck, is_hypothesis_test, settings

os.environ.setdefault("OMP_NUM_THREADS", "1")
os.environ.setdefault("MPLBACKEND", "Agg")
os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # many tests start a Python of their own


def pytest_addoption(parser):
    parser.addoption("--long", action="store_true", help="run at full strength, as make test-long")


def pytest_configure(config):
    examples = os.environ.get("EXAMPLES", 150 if config.getoption("long") else 30)
    settings.register_profile(
        "seeded",
        derandomize=True,
        database=None,
        deadline=None,
        max_examples=int(examples),
        suppress_health_check=list(HealthCheck),
    )
    settings.load_profile("seeded")


def pytest_collection_modifyitems(config, items):
    """A long run repeats only the tests that it makes stronger. A quick run names what it skips."""
    if config.getoption("long"):
        config.hook.pytest_deselected(items=[item for item in items if not _grows(item)])
        items[:] = filter(_grows, items)
        return
    for item in items:
        if item.get_closest_marker("long"):
            item.add_marker(pytest.mark.skip(reason="left to make test-long"))


def _grows(item):
    is_marked = item.get_closest_marker("long") is not None
    return is_marked or "sized" in item.fixturenames or is_hypothesis_test(item.obj)


@pytest.fixture
def sized(request):
    """Return a function that picks its first argument in make test, and its second in test-long."""
    return lambda quick, full: full if request.config.getoption("long") else quick


@pytest.fixture(scope="session", autouse=True)
def compiled_in_halves(worker_id):
    """On an empty cache, two workers would otherwise both compile what the first tests need."""
    from slice_gym.cli.compiling import kernel_parts

    halves = {"gw0": ("the environment", "batches", "agents"), "gw1": ("baselines", "bounds")}
    for part, work in kernel_parts():
        if part in halves.get(worker_id, ()):
            work()
    gc.freeze()  # the libraries' millions of objects would slow every full collection


@pytest.fixture(autouse=True)
def charts_unrendered(request, monkeypatch):
    """Every run with a folder saves charts, and rendering them takes longer than the run."""
    if not request.node.get_closest_marker("renders"):
        monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda *_, **__: None)


@pytest.fixture
def brief_fits(monkeypatch, sized):
    """In make test, fit prices on one episode a trial, however short."""
    from slice_gym.agents.prices import learner

    brief = replace(learner.SETTINGS, requests_per_trial=1)
    monkeypatch.setattr(learner, "SETTINGS", sized(brief, learner.SETTINGS))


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


@pytest.fixture
def cut_episodes(monkeypatch):
    """Yield a function that limits the requests of every scenario loaded from then on."""
    from slice_gym.formats import scenarios
    from slice_gym.model.arrivals import Arrivals

    def cut(most):
        make = Arrivals.__init__
        monkeypatch.setattr(
            Arrivals, "__init__", lambda own, count, *a, **k: make(own, min(count, most), *a, **k)
        )
        scenarios._builtin.cache_clear()

    yield cut
    scenarios._builtin.cache_clear()
