"""Stored with every result. Raise a version whenever the same input would give a different output.

`tests/golden` fails until then, and `make golden` records the new version's output.
"""

EXTRACTION_VERSION = "3"
ASSESSMENT_VERSION = "3"
