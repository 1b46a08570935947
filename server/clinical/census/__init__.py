"""How many of a clinic's patients are controlled, who they are, and how that has moved."""
