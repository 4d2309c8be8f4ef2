"""Whole programs to copy."""
