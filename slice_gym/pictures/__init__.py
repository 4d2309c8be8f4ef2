"""Every drawing and plot, in one style."""
