"""Recordings: their bytes, and the windows extracted from them."""
