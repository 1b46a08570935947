"""One night on a time axis."""
