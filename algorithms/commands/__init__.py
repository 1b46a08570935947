"""Commands that run on files alone."""
