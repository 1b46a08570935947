"""A patient's history of consent, and the gate that refuses data once it is withdrawn."""
