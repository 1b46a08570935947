from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.kinds import DeviceKind
from server.api.types.agreement import CUFF_SOURCES, Agreement, PairedNightSerializer
from server.clinical.agreement import selectors
from server.web.periods import PeriodFilter
from server.web.queries import OfPatientFilter, matching, read_filters
from server.web.shapes import one_of
from server.web.views import ClinicView


class PairedNightFilter(PeriodFilter, OfPatientFilter):
    device = one_of(DeviceKind, "Those with this sensor.", required=False)
    source = one_of(CUFF_SOURCES, "Those with this cuff.", required=False)  # type: ignore[assignment]


class PairedNightList(ClinicView):
    serializer_class = PairedNightSerializer
    ordering = ("date", "id")

    @extend_schema(parameters=[PairedNightFilter], responses=PairedNightSerializer(many=True))
    def get(self, request: Request) -> Response:
        """Every night with both the sensor and a cuff in sleep, estimated without the asleep readings."""
        asked, dates = read_filters(request, PairedNightFilter), {"from": "date__gte", "to": "date__lte"}
        chosen = matching(asked, "patient", "device", "source", **dates)
        return self.page(selectors.paired_nights().filter(chosen))


class AgreementDetail(ClinicView):
    @extend_schema(responses=Agreement)
    def get(self, request: Request) -> Response:
        """The paired nights' errors, coverage and classes, for each kind of sensor that has any."""
        devices, pending = selectors.agreement_by_device(), selectors.scoring_jobs().count()
        return Response({"devices": devices, "patients_pending": pending})
