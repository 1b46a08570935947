"""What the care team writes about a patient: notes, and contacts such as a call."""
