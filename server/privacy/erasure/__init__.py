"""Erases a patient: the rows at once, and the stored objects through jobs that outlive them."""
