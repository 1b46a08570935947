"""Signal processing, calibration and clinical rules. Arrays and frozen dataclasses in and out."""
