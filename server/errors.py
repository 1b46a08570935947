"""What services raise besides InputError. Each message is safe to show the caller."""


class ConflictError(Exception):
    """The request is sound, but clashes with what is stored."""


class StoreUnavailableError(Exception):
    """The object store failed. Trying again later may work."""


class ObjectMissingError(StoreUnavailableError):
    """The store answers, but without the bytes that it was given."""
