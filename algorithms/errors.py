class InputError(ValueError):
    """A user's file or value cannot be used. The message names the cause and is safe to show them."""
