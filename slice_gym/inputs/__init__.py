"""Reading files as people save them, within limits, and without running anything."""
