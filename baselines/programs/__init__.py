"""Integer programs: written once, and solved by HiGHS or Gurobi."""
