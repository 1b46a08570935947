"""A patient's timeline, and the notes that the team writes on it."""
