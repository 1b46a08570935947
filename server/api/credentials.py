from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.kinds import DeviceKind
from server.access.credentials import selectors, services
from server.access.credentials.models import (
    MOST_REQUESTS_PER_MINUTE,
    ApiKey,
    Credential,
    Device,
    EnrolmentCode,
    Scope,
)
from server.core.errors import Problem
from server.records.enrolment import issue_enrolment_code
from server.web.fields import InstantField, validated
from server.web.links import enrolment_link, qr_svg
from server.web.queries import NoFilter, read_filters
from server.web.views import AdministrationView, ClinicView


class ApiKeySerializer(serializers.ModelSerializer[ApiKey]):
    scopes = serializers.ListField(
        child=serializers.ChoiceField(
            Scope.values, error_messages={"invalid_choice": f"Choose from {', '.join(Scope)}."}
        ),
        required=False,
        min_length=1,
        help_text="Default: those of the calling key.",
    )
    expires_at = InstantField(
        required=False, allow_null=True, help_text="Null is never. Default: that of the calling key."
    )
    requests_per_minute = serializers.IntegerField(
        required=False,
        min_value=1,
        max_value=MOST_REQUESTS_PER_MINUTE,
        help_text="Default: that of the calling key.",
    )

    class Meta:
        model = ApiKey
        fields = [
            "id",
            "name",
            "hint",
            "scopes",
            "expires_at",
            "requests_per_minute",
            "created_at",
            "revoked_at",
        ]
        read_only_fields = ["hint", "revoked_at"]
        extra_kwargs = {"name": {"required": True}}


class IssuedApiKeySerializer(ApiKeySerializer):
    key = serializers.CharField(help_text="Shown only here.")

    class Meta(ApiKeySerializer.Meta):
        fields = [*ApiKeySerializer.Meta.fields, "key"]


class DeviceSerializer(serializers.ModelSerializer[Device]):
    class Meta:
        model = Device
        fields = ["id", "kind", "created_at", "last_sync_at", "revoked_at"]


class EnrolmentCodeSerializer(serializers.ModelSerializer[EnrolmentCode]):
    class Meta:
        model = EnrolmentCode
        fields = ["id", "created_at", "expires_at", "used_at", "revoked_at"]


class CodeRequestSerializer(serializers.Serializer[None]):
    device = serializers.ChoiceField(
        [kind.value for kind in DeviceKind],
        required=False,
        help_text="Goes into the link, so that the patient need not choose it.",
        error_messages={"invalid_choice": f"Choose one of {', '.join(DeviceKind)}."},
    )


class IssuedCodeSerializer(serializers.Serializer[object]):
    id = serializers.UUIDField()
    code = serializers.CharField(help_text="Shown only here. Works once.")
    expires_at = serializers.DateTimeField()
    link = serializers.URLField(help_text="Opens the patient's page with the code filled in.")
    qr_svg = serializers.CharField(help_text="The link as a QR code.")


class ApiKeyList(AdministrationView):
    serializer_class = ApiKeySerializer

    @extend_schema(responses=ApiKeySerializer(many=True))
    def get(self, request: Request) -> Response:
        read_filters(request, NoFilter)
        return self.page(selectors.api_keys())

    @extend_schema(responses={201: IssuedApiKeySerializer})
    def post(self, request: Request) -> Response:
        """Wider scopes, a longer life or a higher limit than the calling key's is a 403."""
        details = validated(ApiKeySerializer, request.data)
        try:
            key, secret = services.delegate_api_key(issuer=self.api_key, **details)
        except services.EscalationError as error:
            raise Problem(403, str(error)) from error
        key.refresh_from_db()  # so that the expiry is in UTC, as it is listed
        return Response({**ApiKeySerializer(key).data, "key": secret}, status=201)


class DeviceList(ClinicView):
    serializer_class = DeviceSerializer

    @extend_schema(responses=DeviceSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        read_filters(request, NoFilter)
        return self.page(selectors.devices(self.patient))


class EnrolmentCodeList(ClinicView):
    serializer_class = EnrolmentCodeSerializer

    @extend_schema(responses=EnrolmentCodeSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        read_filters(request, NoFilter)
        return self.page(selectors.enrolment_codes(self.patient))

    @extend_schema(request=CodeRequestSerializer, responses={201: IssuedCodeSerializer})
    def post(self, request: Request, patient_id: UUID) -> Response:
        device = validated(CodeRequestSerializer, request.data).get("device")
        code, secret = issue_enrolment_code(patient=self.patient)
        link = enrolment_link(request, code=secret, device=device)
        issued = {"id": code.id, "code": secret, "expires_at": code.expires_at}
        issued |= {"link": link, "qr_svg": qr_svg(link)}
        return Response(IssuedCodeSerializer(issued).data, status=201)


class Revocation(ClinicView):
    model: type[Credential]

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Revokes it at once. It stays listed."""
        services.revoke(credential=get_object_or_404(self.model, id=id))
        return Response(status=204)


class ApiKeyRevocation(Revocation, AdministrationView):
    model = ApiKey


class DeviceRevocation(Revocation):
    model = Device


class EnrolmentCodeRevocation(Revocation):
    model = EnrolmentCode
