"""A patient's overview, alerts and medication changes."""
