"""The patient's web page: static files that call the same API as a phone app."""
