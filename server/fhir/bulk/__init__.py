"""Bulk Data Access: `$export` on the workers, as NDJSON files in the object store."""
