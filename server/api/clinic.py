from typing import Any

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.guidelines import GUIDELINES
from server.access.credentials.models import Scope
from server.api.limits import LimitsSerializer
from server.clinical.alerts.limits import clinic_limits
from server.clinical.clinic_settings import change_settings
from server.core.jobs.dispatch import assessments_due
from server.core.tenancy.models import (
    LONGEST_ESCALATION_MINUTES,
    LONGEST_MESSAGE,
    LONGEST_RETENTION_DAYS,
    LONGEST_STALE_DAYS,
    SHORTEST_RETENTION_DAYS,
    Clinic,
)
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
    stale_after_days = serializers.IntegerField(
        min_value=1,
        max_value=LONGEST_STALE_DAYS,
        help_text="After this long without new data, a reassuring status is no all-clear.",
    )
    urgent_limits = LimitsSerializer(help_text="A change holds for readings that arrive afterwards.")
    urgent_message = serializers.CharField(
        max_length=LONGEST_MESSAGE,
        allow_blank=True,
        help_text="What a phone is told after an extreme reading. Empty sets it back to the default. "
        "A sentence always follows, which says that nobody watches in real time.",
    )
    escalate_after_minutes = serializers.IntegerField(
        min_value=1,
        max_value=LONGEST_ESCALATION_MINUTES,
        help_text="An urgent alert that nobody has acknowledged by then is mailed to every clinician.",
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
            "stale_after_days",
            "urgent_limits",
            "urgent_message",
            "escalate_after_minutes",
            "assessments_due",
            "created_at",
        ]

    def to_representation(self, instance: Clinic) -> dict[str, Any]:
        return super().to_representation(instance) | {"urgent_limits": clinic_limits(instance)}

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
