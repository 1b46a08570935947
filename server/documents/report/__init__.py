"""The PDF of one or two pages for a patient's record."""
