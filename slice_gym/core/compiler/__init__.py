"""Our extensions of numba. Nothing here knows of networks."""
