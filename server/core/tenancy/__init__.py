"""Clinics, and the row-level security that keeps them apart."""
