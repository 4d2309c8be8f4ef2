"""An episode as an animated GIF."""

import os
from pathlib import Path

import numpy as np

from slice_gym.env.playback.replay import moments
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
    """Save an episode as a GIF, with a frame for each decision.

    Args:
        episode: One that was played, or loaded from a record.
        path: The file to write.
        frames: The most frames. A longer episode is sampled evenly.
        overwrite: Whether the file may already exist.
    """
    from PIL import Image

    check_animation(Path(path), frames, overwrite)
    episode.verify()
    if not episode.decisions:
        raise InputError("the episode has no decision yet, so there is nothing to animate.")
    viewer = Viewer("rgb_array", _FRAMES_PER_SECOND)
    shown = set((1 + np.linspace(len(episode.decisions) - 1, 0, frames).round()).tolist())
    images = (
        Image.fromarray(viewer.render(simulator))
        for number, simulator in enumerate(moments(episode))
        if number in shown
    )
    with replacing(Path(path)) as buffer:
        options = {"duration": 1000 // _FRAMES_PER_SECOND, "loop": 0}
        next(images).save(buffer, "GIF", save_all=True, append_images=images, **options)
