from dataclasses import asdict
from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.clinical.held_requests import due_requests
from server.records.requests import selectors, services
from server.records.requests.models import CalibrationRequest
from server.web.fields import validated
from server.web.shapes import Whole, one_of
from server.web.views import ClinicView


class CalibrationRequestSerializer(Whole, serializers.ModelSerializer[CalibrationRequest]):
    """A calibration that the patient's page asks for until it is done or cancelled."""

    kind = one_of(CalibrationRequest.Kind, "How the pressure is made to move.")
    state = one_of(selectors.State, "`sent` while a recording is analysed.", source="status", read_only=True)
    problem = serializers.CharField(
        source="shortfall", read_only=True, allow_null=True, help_text="Why what was sent is not yet enough."
    )
    held = serializers.SerializerMethodField(
        help_text="Open, but kept from the patient: they are not active, or have an urgent alert."
    )

    class Meta:
        model = CalibrationRequest
        read_only_fields = ["patient", "recording", "requested_by", "cancelled_by", "closed_at"]
        fields = ["id", "kind", "note", "state", "problem", "held", "created_at", *read_only_fields]

    def get_held(self, row: CalibrationRequest) -> bool:
        return row.closed_at is None and not due_requests(row.patient).filter(id=row.id).exists()

    def to_representation(self, instance: CalibrationRequest) -> dict[str, object]:
        return super().to_representation(instance) | asdict(selectors.progress(instance))


class CalibrationRequestList(ClinicView):
    serializer_class = CalibrationRequestSerializer

    @extend_schema(responses=CalibrationRequestSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        """Oldest first."""
        return self.page(selectors.calibration_requests(self.patient))

    @extend_schema(responses={201: CalibrationRequestSerializer})
    def post(self, request: Request, patient_id: UUID) -> Response:
        """409 while a different one is open, or if the patient is discharged."""
        patient = self.patient
        details = validated(CalibrationRequestSerializer, request.data)
        made = services.request_calibration(patient=patient, author=self.author, **details)
        return Response(CalibrationRequestSerializer(made).data, status=201)


class CalibrationRequestDetail(ClinicView):
    serializer_class = CalibrationRequestSerializer

    def get(self, request: Request, request_id: UUID) -> Response:
        found = get_object_or_404(CalibrationRequest, id=request_id)
        return Response(CalibrationRequestSerializer(found).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, request_id: UUID) -> Response:
        """It stays in the list, as `cancelled`. 409 once it is fulfilled."""
        services.cancel_request(
            request=get_object_or_404(CalibrationRequest, id=request_id), author=self.author
        )
        return Response(status=204)
