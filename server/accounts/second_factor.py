from django.http import HttpRequest, HttpResponse

from server.tenancy.models import Clinic


def second_factor_redirect(request: HttpRequest, clinic: Clinic | None) -> HttpResponse | None:
    """Where to send a signed-in person who still has to give, or to set up, a second factor."""
    return None
