"""From timing and cuff readings to pressures. docs/methods.md describes the model."""
