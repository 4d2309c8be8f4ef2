"""Training the neural agent: imitation, and then PPO."""
