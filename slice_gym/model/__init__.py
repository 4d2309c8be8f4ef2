"""The problem as immutable data, and the plain-Python rules that judge a solution."""
