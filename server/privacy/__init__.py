"""A patient's data as a whole: its export, its retention and its erasure."""
