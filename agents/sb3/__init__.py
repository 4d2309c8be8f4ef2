"""Stable-Baselines3 models as policies, and our batch as their env."""
