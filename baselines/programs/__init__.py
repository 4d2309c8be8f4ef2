"""Integer and linear programs, their solvers, and the bounds that they prove."""
