"""The link that opens the patient's page with an enrolment code filled in."""

from io import BytesIO
from urllib.parse import urlencode

import segno
from django.http import HttpRequest
from django.urls import reverse


def enrolment_link(request: HttpRequest, *, code: str, device: str | None) -> str:
    """Browsers send no fragment, so the code reaches no server's log."""
    fragment = {"code": code, "device": device} if device else {"code": code}
    return f"{request.build_absolute_uri(reverse('patient-page'))}#{urlencode(fragment)}"


def qr_svg(link: str) -> str:
    """Scales to its container, and brings its own white ground so that it scans on a dark one."""
    svg = BytesIO()
    segno.make_qr(link, error="m").save(svg, kind="svg", xmldecl=False, omitsize=True, light="white")
    return svg.getvalue().decode()
