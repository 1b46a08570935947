from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.guidelines import GUIDELINES
from server.access.credentials.models import Scope
from server.clinical.clinic_settings import change_settings
from server.core.jobs.dispatch import assessments_due
from server.core.tenancy.models import LONGEST_RETENTION_DAYS, SHORTEST_RETENTION_DAYS, Clinic
from server.web.fields import validated
from server.web.views import ClinicView


class ClinicSerializer(serializers.ModelSerializer[Clinic]):
    guideline = serializers.ChoiceField(
        list(GUIDELINES),
        help_text="Changing it reassesses every patient, in the background.",
        error_messages={"invalid_choice": f"Choose one of {', '.join(GUIDELINES)}."},
    )
    retention_days = serializers.IntegerField(
        min_value=SHORTEST_RETENTION_DAYS,
        max_value=LONGEST_RETENTION_DAYS,
        allow_null=True,
        help_text="Original recordings are deleted for good this long after they arrive, "
        "also those that failed and gave no results. Null keeps them.",
    )
    assessments_due = serializers.SerializerMethodField(help_text="How many patients wait to be assessed.")

    class Meta:
        model = Clinic
        fields = [
            "id",
            "name",
            "guideline",
            "requires_totp",
            "retention_days",
            "assessments_due",
            "created_at",
        ]

    def get_assessments_due(self, clinic: Clinic) -> int:
        return assessments_due()


class ClinicDetail(ClinicView):
    serializer_class = ClinicSerializer
    scope_to_write = Scope.ADMIN

    def get(self, request: Request) -> Response:
        return Response(ClinicSerializer(Clinic.objects.get(id=self.clinic_id)).data)

    def patch(self, request: Request) -> Response:
        changes = validated(ClinicSerializer, request.data, partial=True)
        return Response(ClinicSerializer(change_settings(clinic_id=self.clinic_id, **changes)).data)
