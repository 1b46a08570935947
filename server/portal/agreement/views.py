from django.http import HttpRequest, HttpResponse

from algorithms.calibration.physiology import USUAL_DIP
from algorithms.validation.clinic_agreement import LEAST_NIGHTS, LEAST_PATIENTS
from server.clinical.agreement import selectors
from server.portal.agreement.panels import panels
from server.portal.paging import page_of
from server.portal.views import PortalView


class AgreementPage(PortalView):
    def get(self, request: HttpRequest) -> HttpResponse:
        nights = selectors.paired_nights().select_related("patient").order_by("-date", "-id")
        return self.render(
            "portal/agreement/page.html",
            devices=[(summary, panels(summary)) for summary in selectors.agreement_by_device()],
            rows=page_of(nights, request),
            pending=selectors.scoring_jobs().count(),
            least={"nights": LEAST_NIGHTS, "patients": LEAST_PATIENTS},
            usual_dip=f"{USUAL_DIP:.0%}",
        )
