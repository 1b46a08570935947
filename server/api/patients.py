from typing import Any
from uuid import UUID

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.guidelines import TARGETS
from server.access.credentials.models import Scope
from server.api.erasure import ErasureConfirmation, ErasureSerializer
from server.clinical.patient_changes import change_details
from server.core.patients import selectors, services
from server.core.patients.models import Patient
from server.privacy.erasure.selectors import erasure_of
from server.privacy.erasure.services import erase_patient
from server.records.patient_details import clinicians
from server.web.fields import TimezoneField, validated
from server.web.queries import UpdatedFilter, matching, read_filters, read_query
from server.web.shapes import Whole
from server.web.views import ClinicView


class TargetsSerializer(Whole, serializers.Serializer[Any]):
    """The patient's own thresholds in mmHg. Null stands for the guideline's. The day's hold at home."""

    def get_fields(self) -> dict[str, Any]:
        return {
            name: serializers.IntegerField(
                min_value=target.least, max_value=target.most, required=False, allow_null=True
            )
            for name, target in TARGETS.items()
        }

    def to_internal_value(self, data: Any) -> Any:
        targets = super().to_internal_value(data)
        if unknown := sorted(data.keys() - TARGETS):  # or a misspelt target would seem to be set
            raise serializers.ValidationError(
                {unknown[0]: [f"No such target. There are: {', '.join(TARGETS)}."]}
            )
        return targets


class PatientSerializer(Whole, serializers.ModelSerializer[Patient]):
    """A patient. `external_id` is the clinic's own, and unique within it, whatever its case."""

    timezone = TimezoneField()
    # An EmailField that may be blank would give generated clients a union of two types.
    email = serializers.CharField(required=False, allow_blank=True, max_length=254)
    targets = TargetsSerializer(required=False)
    responsible = serializers.PrimaryKeyRelatedField(
        queryset=clinicians(),
        pk_field=serializers.UUIDField(),
        required=False,
        allow_null=True,
        help_text="The `id` of a member who is a clinician or an administrator.",
        error_messages={"does_not_exist": "No clinician or administrator of this clinic has this id."},
    )

    class Meta:
        model = Patient
        fields = [
            *("id", "external_id", "name", "timezone", "status", "birth_date", "sex"),
            *("phone", "email", "address", "conditions", "medication", "targets", "responsible"),
            *("created_at", "updated_at"),
        ]

    def validate_email(self, address: str) -> str:
        return address and str(serializers.EmailField().run_validation(address))


class PatientFilter(UpdatedFilter):
    external_id = serializers.CharField(required=False, allow_blank=True, help_text="An exact match.")
    status = serializers.ChoiceField(Patient.Status.choices, required=False)
    responsible = serializers.UUIDField(required=False, help_text="Those of the member with this `id`.")


class PatientList(ClinicView):
    serializer_class = PatientSerializer

    @extend_schema(parameters=[PatientFilter], responses=PatientSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The clinic's patients, oldest first."""
        asked = read_filters(request, PatientFilter)
        return self.page(selectors.patients().filter(matching(asked, "external_id", "status", "responsible")))

    @extend_schema(responses={201: PatientSerializer})
    def post(self, request: Request) -> Response:
        details = validated(PatientSerializer, request.data)
        patient = services.create_patient(clinic_id=self.clinic_id, **details)
        return Response(PatientSerializer(patient).data, status=201)


class PatientDetail(ClinicView):
    serializer_class = PatientSerializer

    @property
    def scope_to_write(self) -> Scope:  # type: ignore[override]
        return Scope.ADMIN if self.request.method == "DELETE" else Scope.WRITE

    def get(self, request: Request, patient_id: UUID) -> Response:
        return Response(PatientSerializer(self.patient).data)

    def patch(self, request: Request, patient_id: UUID) -> Response:
        """Changes what is given. With a new time zone or new targets the patient is assessed again."""
        patient = self.patient
        details = validated(PatientSerializer, request.data, partial=True)
        return Response(
            PatientSerializer(change_details(patient=patient, author=self.author, **details)).data
        )

    @extend_schema(parameters=[ErasureConfirmation], responses={202: ErasureSerializer})
    def delete(self, request: Request, patient_id: UUID) -> Response:
        """Erases the patient with all of their data, for good. `Location` tells when that is complete."""
        patient = self.patient
        if read_query(request, ErasureConfirmation)["confirm"] != patient.id:
            raise serializers.ValidationError({"confirm": ["This is not the patient's id."]})
        erase_patient(patient=patient)
        progress = {"Location": request.build_absolute_uri("erasure/")}
        return Response(ErasureSerializer(erasure_of(patient_id)).data, status=202, headers=progress)
