"""Policies that search for the cheapest embedding of one request."""
