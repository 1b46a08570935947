"""Who read or changed what, in a log that can only grow."""
