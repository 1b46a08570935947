"""Accuracy and speed, measured and set beside their targets. `make bench` runs them."""
