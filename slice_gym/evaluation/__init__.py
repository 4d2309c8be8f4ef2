"""Comparisons fit to publish: running, resuming, statistics, tables and plots."""
