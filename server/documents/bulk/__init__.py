"""The life of a bulk export. What its files hold is up to `server.fhir.bulk`."""
