from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.clinical.alerts.limits import LIMITS, own_limits, patient_limits
from server.clinical.alerts.urgent import change_patient_limits
from server.web.fields import validated
from server.web.shapes import Whole, one_of
from server.web.views import ClinicView


class LimitsSerializer(Whole, serializers.Serializer[Any]):
    """One reading beyond these opens an urgent alert. Send null to set one back."""

    def get_fields(self) -> dict[str, Any]:
        limits = {
            name: serializers.IntegerField(
                min_value=limit.least,
                max_value=limit.most,
                allow_null=True,
                required=False,
                help_text=f"{limit.label}. By default {limit.default}.",
            )
            for name, limit in LIMITS.items()
        }
        return limits | super().get_fields()

    def to_internal_value(self, data: Any) -> Any:
        """A misspelt limit must not pass for one that was set."""
        if isinstance(data, dict) and (unknown := sorted(data.keys() - self.fields.keys())):
            raise serializers.ValidationError({unknown[0]: [f"The limits are {', '.join(LIMITS)}."]})
        return super().to_internal_value(data)


class PatientLimitsSerializer(LimitsSerializer):
    """The limits in force for a patient. Send null to set one back to the clinic's."""

    overridden = serializers.ListField(child=one_of(LIMITS, "One of the patient's own."), read_only=True)


class PatientLimitsDetail(ClinicView):
    serializer_class = PatientLimitsSerializer

    @extend_schema(responses=PatientLimitsSerializer)
    def get(self, request: Request, patient_id: UUID) -> Response:
        own = own_limits(self.patient)
        shown = {**patient_limits(self.patient), "overridden": [name for name in LIMITS if name in own]}
        return Response(PatientLimitsSerializer(shown).data)

    def patch(self, request: Request, patient_id: UUID) -> Response:
        """Overrides the limits that are given, and checks the last week's readings against them."""
        patient = self.patient
        changes = validated(PatientLimitsSerializer, request.data, partial=True)
        change_patient_limits(patient=patient, author=self.author, changes=changes)
        return self.get(request, patient_id)
