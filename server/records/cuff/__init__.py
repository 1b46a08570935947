"""Cuff readings, taken at home or in an ambulatory study."""
