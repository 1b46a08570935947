"""One module for each device. Each offers `ROLES` and `measure`, and is listed in `algorithms.extraction`."""
