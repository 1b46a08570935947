"""Reruns older results on the current algorithms, behind all other work."""
