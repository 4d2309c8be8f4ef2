"""The action modes."""
