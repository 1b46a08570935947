"""Tables and recordings as files, streamed so that size costs no memory."""
