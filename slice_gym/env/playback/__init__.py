"""Going through a finished episode again."""
