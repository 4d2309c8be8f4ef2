"""What the safetensors files of all our networks have in common."""

from pathlib import Path

from slice_gym.errors import PolicyError

FORMAT = "slice-gym/agent"
VERSION = 5  # the newest. Each file has the oldest that can express it


def damaged(path: Path) -> PolicyError:
    """Return the error for a file that cannot be read."""
    return PolicyError(
        f"{path}: is not a whole slice-gym agent. Use a file that `slice-gym train` wrote."
    )
