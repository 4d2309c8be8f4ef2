"""The benchmark on unseen problems: its tracks, its problems, and the scoring."""
