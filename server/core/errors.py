"""What services raise besides InputError. Each message is safe to show the caller."""

from typing import Any

import psycopg2
from django.db import InterfaceError, OperationalError
from django.http import Http404
from rest_framework.exceptions import APIException


class ConflictError(Exception):
    """The request is sound, but clashes with what is stored."""


class NotFoundError(Http404):
    """The object was there when the request began, and is gone now."""


class StoreUnavailableError(Exception):
    """The object store failed. Trying again later may work."""


class ObjectMissingError(StoreUnavailableError):
    """The store answers, but without the bytes that it was given."""


class Problem(APIException):
    """An error with a status of its own, and optionally further members for the document."""

    def __init__(self, status: int, detail: str, **members: Any) -> None:
        super().__init__(detail)
        self.status_code = status
        self.members = members


def storage_failed(error: BaseException) -> bool:
    """Tells a failure of the database or the store from a failure of the work that used them."""
    # If the server dies between two queries, psycopg2 reports the next with its base class and no code.
    could_not_send = type(error.__cause__) is psycopg2.DatabaseError and error.__cause__.pgcode is None
    return could_not_send or isinstance(error, StoreUnavailableError | OperationalError | InterfaceError)
