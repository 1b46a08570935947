"""Stored with every result. Raise a version whenever the same input would give a different output."""

EXTRACTION_VERSION = "1"
ASSESSMENT_VERSION = "2"
