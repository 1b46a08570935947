"""What the patient's page showed before."""

from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse

from algorithms.documents import NightDocument, read_document
from server.clinical.results import figures
from server.clinical.results.earlier import earlier_assessments, earlier_nights
from server.clinical.results.wording import NIGHT_NAMES, is_measured
from server.portal.paging import page_of
from server.portal.views import PortalView


class EarlierAssessments(PortalView):
    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        rows = page_of(earlier_assessments(self.patient).order_by("-version"), request)
        return self.render("portal/earlier/assessments.html", rows=rows)


class EarlierNights(PortalView):
    def get(self, request: HttpRequest, **route: Any) -> HttpResponse:
        rows = page_of(earlier_nights(self.patient).order_by("-document__date", "-created_at"), request)
        nights = [
            {
                "kept": row,
                "day": figures.day(date.fromisoformat(night["date"])),
                "measured": is_measured(night["source"]),
                "name": NIGHT_NAMES[night["source"]],
            }
            for row, night in ((row, read_document(NightDocument, row.document)) for row in rows)
        ]
        return self.render("portal/earlier/nights.html", rows=rows, nights=nights)
