from dataclasses import replace

from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.kinds import DeviceKind
from mobile_api.consent import OwnConsentSerializer
from mobile_api.last_night import LastNight, State, last_night
from mobile_api.today import Task, TaskKind, tasks
from mobile_api.views import DeviceView
from server.clinical.alerts.extremes import NOT_WATCHED
from server.clinical.alerts.limits import patient_limits
from server.core.patients.models import Patient
from server.records.consent.selectors import current_consent
from server.web.shapes import one_of


class LastNightSerializer(serializers.Serializer[LastNight]):
    """What became of last night, in a patient's words."""

    date = serializers.DateField()
    state = serializers.ChoiceField([state.value for state in State])
    message = serializers.CharField()
    advice = serializers.ListField(child=serializers.CharField())


class OwnerSerializer(serializers.Serializer[Patient]):
    """Whose record the token opens."""

    id = serializers.UUIDField()
    name = serializers.CharField()
    status = one_of(Patient.Status, "Only an active patient is reminded of anything.")


class TaskSerializer(serializers.Serializer[Task]):
    """Something to do today, in a patient's words."""

    kind = one_of(TaskKind, "What it asks for.")
    text = serializers.CharField()
    done = serializers.BooleanField()


class UrgentAdviceSerializer(serializers.Serializer[object]):
    """Lets a phone with no connection warn of an extreme reading."""

    message = serializers.CharField()
    pressure_from = serializers.ListField(child=serializers.IntegerField(), help_text="Upper, then lower.")
    pressure_below = serializers.IntegerField(help_text="Of the upper number.")
    pulse_below = serializers.IntegerField()
    pulse_above = serializers.IntegerField()


class StatusSerializer(serializers.Serializer[object]):
    """What a phone shows first."""

    clinic = serializers.CharField()
    patient = OwnerSerializer()
    device = one_of(DeviceKind, "The kind of sensor that this token is for.")
    timezone = serializers.CharField()
    last_night = LastNightSerializer()
    today = TaskSerializer(many=True)
    urgent = UrgentAdviceSerializer()
    consent = OwnConsentSerializer()


class Status(DeviceView):
    serializer_class = StatusSerializer

    def get(self, request: Request) -> Response:
        """Whose record this is, what to do today, and whether last night arrived and was usable."""
        device = self.device
        consent, night = current_consent(device.patient_id), last_night(device.patient)
        is_asked = device.patient.status == Patient.Status.ACTIVE and not consent.is_withdrawn
        # Advice on a night that a paused patient chose to send is no reminder, and may be to see a doctor.
        if consent.is_withdrawn or (not is_asked and night.state == State.MISSING):
            night = replace(night, advice=())
        status = {
            "clinic": device.clinic.name,
            "device": device.kind,
            "timezone": device.patient.timezone,
            "patient": device.patient,
            "last_night": night,
            "today": tasks(device.patient, night) if is_asked else [],
            "urgent": _urgent_advice(device.patient),
            "consent": consent,
        }
        return Response(StatusSerializer(status).data)


def _urgent_advice(patient: Patient) -> dict[str, object]:
    limits = patient_limits(patient)
    return {
        "message": f"{patient.clinic.urgent_message}\n\n{NOT_WATCHED}",
        "pressure_from": [limits["high_systolic"], limits["high_diastolic"]],
        "pressure_below": limits["low_systolic"],
        "pulse_below": limits["low_pulse"],
        "pulse_above": limits["high_pulse"],
    }
