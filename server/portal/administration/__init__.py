"""Members, API keys and the clinic's settings."""
