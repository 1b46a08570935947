from uuid import UUID

from django.http import HttpRequest, HttpResponse

from server.portal.paging import page_of
from server.portal.views import PortalView
from server.records.recordings.selectors import recordings


class Recordings(PortalView):
    def get(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        newest_first = recordings().filter(patient=self.patient).order_by("-created_at", "id")
        return self.render("portal/records/recordings.html", rows=page_of(newest_first, request))
