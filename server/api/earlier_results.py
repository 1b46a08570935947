from uuid import UUID

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from server.api.types.earlier import EarlierAssessment, EarlierNight
from server.clinical.results.earlier import earlier_assessments, earlier_versions_of_night
from server.clinical.results.models import Night
from server.web.views import ClinicView


class NightVersions(ClinicView):
    serializer_class = EarlierNight
    ordering = ("-created_at",)

    @extend_schema(responses=EarlierNight(many=True))
    def get(self, request: Request, night_id: UUID) -> Response:
        """The earlier versions that were kept, newest first. It still answers once the night is deleted."""
        versions = earlier_versions_of_night(night_id)
        if not (versions.exists() or Night.objects.filter(id=night_id).exists()):
            raise Http404
        return self.page(versions)


class AssessmentVersions(ClinicView):
    serializer_class = EarlierAssessment
    ordering = ("-created_at",)

    @extend_schema(responses=EarlierAssessment(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        """Every earlier version of the patient's current assessment, newest first."""
        return self.page(earlier_assessments(self.patient))
