"""Fitted prices: a few weights in front of a search, fitted by CMA-ES. They need no torch."""
