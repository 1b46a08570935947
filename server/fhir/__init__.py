"""FHIR R4: read, search and Bulk Data."""
