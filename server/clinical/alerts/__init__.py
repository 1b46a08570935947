"""Alerts, which follow the flags of a patient's multi-night assessment."""
