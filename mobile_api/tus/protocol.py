VERSION = "1.0.0"
EXTENSIONS = ("creation", "checksum", "expiration", "termination")
CHUNK_TYPE = "application/offset+octet-stream"
