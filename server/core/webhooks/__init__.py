"""Tells a clinic's other systems what happened, to the Standard Webhooks specification."""
