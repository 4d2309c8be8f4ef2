"""Policies that place each VNF once, and never go back."""
