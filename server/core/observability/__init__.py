"""What an operator sees of a running installation: probes, logs and metrics."""
