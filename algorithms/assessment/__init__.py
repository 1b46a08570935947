"""Nights, and the assessment of a period of them, under the clinical rules."""
