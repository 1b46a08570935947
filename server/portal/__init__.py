"""The clinicians' pages. They call the same selectors and services as the REST API."""
