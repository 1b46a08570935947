"""A clinic's patients, in the order in which they need attention."""
