"""A patient's consent, export and erasure."""
