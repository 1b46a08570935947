"""All that a phone or a patient calls."""

import algorithms  # noqa: F401  (installs the table of moved names)
