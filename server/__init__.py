"""Settings, and one small Django app for each concept. Services write, selectors read, views call them."""
