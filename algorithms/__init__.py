"""Signal processing, calibration and clinical rules. Arrays and frozen dataclasses in and out."""

from algorithms import moved  # noqa: F401  (installs itself)
