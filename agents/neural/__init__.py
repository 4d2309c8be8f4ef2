"""The neural network, its inputs and its file."""
