from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.guidelines import GUIDELINES
from server.api.fields import validated
from server.api.views import ClinicView
from server.credentials.models import Scope
from server.jobs.dispatch import assessments_due
from server.tenancy import services
from server.tenancy.models import Clinic


class ClinicSerializer(serializers.ModelSerializer[Clinic]):
    guideline = serializers.ChoiceField(
        list(GUIDELINES),
        help_text="Changing it reassesses every patient, in the background.",
        error_messages={"invalid_choice": f"Choose one of {', '.join(GUIDELINES)}."},
    )
    assessments_due = serializers.SerializerMethodField(help_text="How many patients wait to be assessed.")

    class Meta:
        model = Clinic
        fields = ["id", "name", "guideline", "requires_totp", "assessments_due", "created_at"]

    def get_assessments_due(self, clinic: Clinic) -> int:
        return assessments_due()


class ClinicDetail(ClinicView):
    serializer_class = ClinicSerializer
    scope_to_write = Scope.ADMIN

    def get(self, request: Request) -> Response:
        return Response(ClinicSerializer(Clinic.objects.get(id=self.clinic_id)).data)

    def patch(self, request: Request) -> Response:
        changes = validated(ClinicSerializer, request.data, partial=True)
        return Response(ClinicSerializer(services.change_settings(clinic_id=self.clinic_id, **changes)).data)
