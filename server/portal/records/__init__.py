"""A patient's devices, readings and recordings."""
