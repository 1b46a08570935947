from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.api.fields import TimezoneField, validated
from server.api.queries import UpdatedFilter, matching, read_filters
from server.api.shapes import Whole
from server.api.views import ClinicView
from server.patients import selectors, services
from server.patients.models import Patient


class PatientSerializer(Whole, serializers.ModelSerializer[Patient]):
    """A patient. `external_id` is the clinic's own, and unique within it."""

    timezone = TimezoneField()

    class Meta:
        model = Patient
        fields = ["id", "external_id", "name", "timezone", "created_at", "updated_at"]


class PatientFilter(UpdatedFilter):
    external_id = serializers.CharField(required=False, allow_blank=True, help_text="An exact match.")


class PatientList(ClinicView):
    serializer_class = PatientSerializer

    @extend_schema(parameters=[PatientFilter], responses=PatientSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The clinic's patients, oldest first."""
        asked = read_filters(request, PatientFilter)
        return self.page(selectors.patients().filter(matching(asked, "external_id")))

    @extend_schema(responses={201: PatientSerializer})
    def post(self, request: Request) -> Response:
        details = validated(PatientSerializer, request.data)
        patient = services.create_patient(clinic_id=self.clinic_id, **details)
        return Response(PatientSerializer(patient).data, status=201)


class PatientDetail(ClinicView):
    serializer_class = PatientSerializer

    def get(self, request: Request, patient_id: UUID) -> Response:
        return Response(PatientSerializer(self.patient).data)

    def patch(self, request: Request, patient_id: UUID) -> Response:
        """Changes the ID, name or time zone. With a new time zone the patient is assessed again."""
        patient = self.patient
        details = validated(PatientSerializer, request.data, partial=True)
        return Response(PatientSerializer(services.change_patient(patient=patient, **details)).data)
