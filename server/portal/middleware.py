from collections.abc import Callable

from django.conf import settings
from django.http import HttpRequest, HttpResponse

from server.portal.errors import FOR_PROGRAMS, file_from_a_stranger

Handler = Callable[[HttpRequest], HttpResponse]


def refuse_large_anonymous_forms(get_response: Handler) -> Handler:
    """The CSRF check reads a form's files onto the disk before any view has asked who sent them."""

    def middleware(request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or "0"
        large = length.isdecimal() and float(length) > (settings.DATA_UPLOAD_MAX_MEMORY_SIZE or 0)
        if large and not request.path.startswith(FOR_PROGRAMS) and not request.user.is_authenticated:
            return file_from_a_stranger(request)
        return get_response(request)

    return middleware
