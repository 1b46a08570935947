from django.db import transaction
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.kinds import DeviceKind
from mobile_api.enrolment_limit import limited_attempt
from server.api.fields import validated
from server.api.views import ScopedView
from server.audit import actors
from server.audit.visits import Visit
from server.credentials.services import enrol_device
from server.tenancy.scope import patient_scope


class EnrolmentSerializer(serializers.Serializer[None]):
    code = serializers.CharField(max_length=100)
    device = serializers.ChoiceField(
        [kind.value for kind in DeviceKind],
        error_messages={"invalid_choice": f"Choose one of {', '.join(DeviceKind)}."},
    )


class EnrolledSerializer(serializers.Serializer[object]):
    id = serializers.UUIDField()
    token = serializers.CharField(help_text="Shown only here.")


class Enrol(ScopedView):
    permission_classes = [AllowAny]  # the code is the credential
    serializer_class = EnrolmentSerializer

    @extend_schema(responses={201: EnrolledSerializer, 429: None})
    def post(self, request: Request) -> Response:
        """Trades an enrolment code for a device token."""
        form = validated(EnrolmentSerializer, request.data)
        with limited_attempt(request), transaction.atomic():
            device, token = enrol_device(code=form["code"], kind=DeviceKind(form["device"]))
            visit = Visit(
                request, clinic_id=device.clinic_id, actor=actors.of_device(device), only_reads=False
            )
            visit.touched.add(device)
            with patient_scope(device.clinic_id, device.patient_id):
                visit.record(201, made=device.id)
        return Response(EnrolledSerializer({"id": device.id, "token": token}).data, status=201)
