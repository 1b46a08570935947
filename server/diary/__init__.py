"""The sleep diary of the Naptics study."""
