"""What patients and clinics send in, as it was sent."""
