"""API keys, device tokens and enrolment codes."""
