"""All of one patient's data, as one ZIP file."""
