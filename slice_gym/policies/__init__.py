"""What every policy is, what it may see, and how it is run."""
