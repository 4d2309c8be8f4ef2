"""The policies that solve an integer program."""
