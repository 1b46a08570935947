"""The calibrations that a clinic asks its patients for, and whether they were done."""
