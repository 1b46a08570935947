from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.records.consent import selectors, services
from server.records.consent.models import LONGEST_NOTE, ConsentRecord
from server.web.fields import validated
from server.web.shapes import Whole, one_of
from server.web.views import ClinicView


class ConsentDecisionSerializer(serializers.Serializer[None]):
    """A giving or a withdrawal of consent."""

    status = serializers.ChoiceField(
        ConsentRecord.Status.values, error_messages={"invalid_choice": "Choose given or withdrawn."}
    )
    note = serializers.CharField(
        max_length=LONGEST_NOTE, allow_blank=True, required=False, help_text="Such as the form's version."
    )


class ConsentRecordSerializer(Whole, serializers.ModelSerializer[ConsentRecord]):
    """One entry of a patient's history of consent."""

    class Meta:
        model = ConsentRecord
        fields = ["id", "status", "source", "recorded_by", "note", "created_at"]


class ConsentStateSerializer(serializers.Serializer[object]):
    status = one_of(selectors.STATUSES, "New data is refused only while it is `withdrawn`.")
    since = serializers.DateTimeField(allow_null=True)


class ConsentSerializer(ConsentStateSerializer):
    """A patient's consent as it stands, and how it came to be."""

    history = ConsentRecordSerializer(many=True, help_text="Newest first.")


class PatientConsent(ClinicView):
    serializer_class = ConsentSerializer

    def get(self, request: Request, patient_id: UUID) -> Response:
        return self._shown()

    @extend_schema(request=ConsentDecisionSerializer, responses=dict.fromkeys((200, 201), ConsentSerializer))
    def post(self, request: Request, patient_id: UUID) -> Response:
        """Adds to the history. Answers 200 if the same is in force already."""
        patient = self.patient
        decision = validated(ConsentDecisionSerializer, request.data)
        added = services.record_by_clinic(patient=patient, author=self.author, **decision)
        return self._shown(201 if added else 200)

    def _shown(self, status: int = 200) -> Response:
        consent = vars(selectors.current_consent(self.patient.id))
        history = selectors.consent_history(self.patient.id)
        return Response(ConsentSerializer(consent | {"history": history}).data, status=status)
