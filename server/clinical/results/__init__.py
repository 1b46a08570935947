"""Calibrated pressures, nights and assessments."""
