"""A small network on the shortlist, which plays any scenario: its training, and its agent."""
