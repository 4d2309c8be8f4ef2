"""A report as tables and figures."""
