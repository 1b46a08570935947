from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.api.views import ClinicView
from server.credentials import selectors, services
from server.credentials.models import ApiKey, Credential, Device, EnrolmentCode


class ApiKeySerializer(serializers.ModelSerializer[ApiKey]):
    class Meta:
        model = ApiKey
        fields = ["id", "hint", "created_at", "revoked_at"]


class DeviceSerializer(serializers.ModelSerializer[Device]):
    class Meta:
        model = Device
        fields = ["id", "kind", "created_at", "revoked_at"]


class EnrolmentCodeSerializer(serializers.ModelSerializer[EnrolmentCode]):
    class Meta:
        model = EnrolmentCode
        fields = ["id", "created_at", "expires_at", "used_at", "revoked_at"]


class IssuedCodeSerializer(serializers.Serializer[object]):
    id = serializers.UUIDField()
    code = serializers.CharField(help_text="Shown only here. Works once.")
    expires_at = serializers.DateTimeField()


class ApiKeyList(ClinicView):
    serializer_class = ApiKeySerializer

    @extend_schema(responses=ApiKeySerializer(many=True))
    def get(self, request: Request) -> Response:
        return self.page(selectors.api_keys())


class DeviceList(ClinicView):
    serializer_class = DeviceSerializer

    @extend_schema(responses=DeviceSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        return self.page(selectors.devices(self.patient))


class EnrolmentCodeList(ClinicView):
    serializer_class = EnrolmentCodeSerializer

    @extend_schema(responses=EnrolmentCodeSerializer(many=True))
    def get(self, request: Request, patient_id: UUID) -> Response:
        return self.page(selectors.enrolment_codes(self.patient))

    @extend_schema(request=None, responses={201: IssuedCodeSerializer})
    def post(self, request: Request, patient_id: UUID) -> Response:
        code, secret = services.issue_enrolment_code(patient=self.patient)
        issued = {"id": code.id, "code": secret, "expires_at": code.expires_at}
        return Response(IssuedCodeSerializer(issued).data, status=201)


class Revocation(ClinicView):
    model: type[Credential]

    @extend_schema(responses={204: None})
    def delete(self, request: Request, id: UUID) -> Response:
        """Revokes it at once. It stays listed."""
        services.revoke(credential=get_object_or_404(self.model, id=id))
        return Response(status=204)


class ApiKeyRevocation(Revocation):
    model = ApiKey


class DeviceRevocation(Revocation):
    model = Device


class EnrolmentCodeRevocation(Revocation):
    model = EnrolmentCode
