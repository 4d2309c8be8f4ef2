"""What every method of training shares: the run, its validation, and what it learnt from."""
