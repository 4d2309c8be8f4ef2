"""The Gymnasium environments, and the compiled steps that they share."""
