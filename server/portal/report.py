from uuid import UUID

from django.http import HttpRequest, HttpResponse
from rest_framework.exceptions import ValidationError

from server.api.fields import validated
from server.api.periods import PeriodFilter
from server.api.problems import describe
from server.portal.views import PortalView
from server.report.download import report_download
from server.results.selectors import choose_period


class Report(PortalView):
    def get(self, request: HttpRequest, patient_id: UUID) -> HttpResponse:
        try:
            dates = validated(PeriodFilter, request.GET)
        except ValidationError as error:
            return self.render(
                "portal/error.html", status=400, title="That is not a period", text=describe(error)
            )
        period = choose_period(self.patient, first=dates.get("from"), last=dates.get("to"))
        return report_download(self.patient, period)
