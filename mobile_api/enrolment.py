from collections.abc import Iterator
from contextlib import contextmanager
from ipaddress import ip_network

from django.db import transaction
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.exceptions import Throttled
from rest_framework.permissions import AllowAny
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.kinds import DeviceKind
from server.access.accounts import actors
from server.core.counters import Counter
from server.core.tenancy.scope import patient_scope
from server.records.consent.models import ConsentRecord
from server.records.consent.services import record_by_patient
from server.records.enrolment import enrol_device
from server.web.addresses import client_address
from server.web.audit import AuditedRequest
from server.web.fields import validated
from server.web.views import ScopedView

MOST_FAILURES = 30  # room for a waiting room of patients who mistype behind one address
FAILURES = Counter("enrolment-failures", period_s=600)


class EnrolmentSerializer(serializers.Serializer[None]):
    code = serializers.CharField(max_length=100)
    device = serializers.ChoiceField(
        [kind.value for kind in DeviceKind],
        error_messages={"invalid_choice": f"Choose one of {', '.join(DeviceKind)}."},
    )
    retry_key = serializers.CharField(
        min_length=32,
        max_length=100,
        required=False,
        help_text="A random secret. If the answer is lost, the same code and key give the same token.",
    )
    consent = serializers.BooleanField(default=False, help_text="True records the patient's consent.")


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
            device, token = enrol_device(
                code=form["code"], kind=DeviceKind(form["device"]), retry_key=form.get("retry_key", "")
            )
            audit = AuditedRequest(
                request, clinic_id=device.clinic_id, actor=actors.of_device(device), only_reads=False
            )
            audit.touched.add(device)
            with patient_scope(device.clinic_id, device.patient_id):
                if form["consent"]:
                    record_by_patient(device=device, status=ConsentRecord.Status.GIVEN)
                audit.record(201, made=device.id)
        return Response(EnrolledSerializer({"id": device.id, "token": token}).data, status=201)


@contextmanager
def limited_attempt(request: Request) -> Iterator[None]:
    """Slows guessing. Only an attempt that raises counts. Without Redis all pass: a code has 80 bits."""
    network = _network(request)
    # Counted beforehand, so that attempts made side by side cannot all slip under the limit.
    if wait_s := FAILURES.wait_s(network, most=MOST_FAILURES):
        raise Throttled(wait_s, "Too many wrong codes.")
    yield
    FAILURES.take_back(network)


def _network(request: Request) -> str:
    address = client_address(request)
    if address and address.version == 6:
        return str(ip_network((address, 64), strict=False))  # one home has a /64
    return str(address or "unknown")
