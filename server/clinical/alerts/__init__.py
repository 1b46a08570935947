"""Alerts, which follow a patient's assessment and their single extreme readings."""
