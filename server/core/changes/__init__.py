"""The change feed, by which another system stays in step with a clinic."""
