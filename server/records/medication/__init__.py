"""Changes of medication, and the nights on each side of them."""
