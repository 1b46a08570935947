"""All that a phone or a patient calls."""
