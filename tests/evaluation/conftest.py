import pytest


@pytest.fixture
def no_figures(monkeypatch):
    """Drawing takes most of the time of a small comparison."""
    monkeypatch.setattr("slice_gym.Report.save_figures", lambda *_, **__: None)
