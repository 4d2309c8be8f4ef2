"""An episode as an animated GIF."""

import os
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from slice_gym.core.simulator import Simulator
from slice_gym.env.viewer import Viewer
from slice_gym.errors import InputError, check_whole
from slice_gym.files import refuse_existing, replacing
from slice_gym.model.episode import Episode

FRAMES = 100
_FRAMES_PER_SECOND = 2


def check_animation(path: Path, frames: int, overwrite: bool) -> None:
    """Refuse what `save_animation` would, before any episode is played."""
    if path.suffix.lower() != ".gif":
        raise InputError(f"{path} does not end in .gif, the one format of animations. Rename it.")
    check_whole("frames", frames, 1)
    refuse_existing(path, overwrite)


def save_animation(
    episode: Episode, path: str | os.PathLike[str], frames: int = FRAMES, overwrite: bool = False
) -> None:
    """Save a GIF with a frame for each decision, or for `frames` of them, evenly spaced."""
    from PIL import Image

    check_animation(Path(path), frames, overwrite)
    episode.verify()
    if not episode.embeddings:
        raise InputError("the episode has no decision yet, so there is nothing to animate.")
    viewer = Viewer("rgb_array", _FRAMES_PER_SECOND)
    images = (Image.fromarray(viewer.render(moment)) for moment in _moments(episode, frames))
    with replacing(Path(path)) as buffer:
        options = {"duration": 1000 // _FRAMES_PER_SECOND, "loop": 0}
        next(images).save(buffer, "GIF", save_all=True, append_images=images, **options)


def _moments(episode: Episode, frames: int) -> Iterator[Simulator]:
    shown = set(np.linspace(len(episode.embeddings) - 1, 0, frames).round().tolist())
    simulator = Simulator(episode.scenario, episode.seed)
    for request, embedding in zip(episode.requests, episode.embeddings, strict=False):
        simulator.commit(request, embedding)
        if request.index in shown:
            yield simulator
