from datetime import datetime
from typing import Any
from uuid import UUID

from django.conf import settings
from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.access.accounts.mail import Fault
from server.access.accounts.members import members
from server.clinical.notices import digest, selectors, sending
from server.clinical.notices.models import Mailbox, Notice
from server.web.fields import TimezoneField, validated
from server.web.queries import read_filters
from server.web.views import AdministrationView, ClinicView


class MailStateSerializer(serializers.Serializer[Any]):
    state = serializers.ChoiceField(selectors.State.values)
    detail = serializers.CharField(help_text="The state in words.")
    recipients = serializers.IntegerField(help_text="How many members can be mailed an urgent alert.")
    site = serializers.URLField(help_text="Where the links lead.")


class MailboxSerializer(serializers.ModelSerializer[Mailbox]):
    digest = serializers.BooleanField(help_text="Whether the member gets the daily digest.")
    digest_hour = serializers.IntegerField(min_value=0, max_value=23, help_text="In `timezone`.")
    timezone = TimezoneField()
    fault = serializers.ChoiceField(
        Fault.choices, read_only=True, allow_null=True, help_text="Null unless the latest mail failed."
    )

    class Meta:
        model = Mailbox
        read_only_fields = ["digest_due_at", "last_sent_at", "failures", "failing_since"]
        fields = ["digest", "digest_hour", "timezone", *read_only_fields, "fault"]

    def to_representation(self, instance: Mailbox) -> dict[str, Any]:
        return super().to_representation(instance) | {"fault": instance.fault or None}


class RecipientSerializer(serializers.Serializer[Any]):
    member = serializers.UUIDField()
    sent_at = serializers.DateTimeField(help_text="When the mail server took it.")


class NoticeSerializer(serializers.ModelSerializer[Notice]):
    patient = serializers.UUIDField(source="patient_id")
    alert = serializers.UUIDField(source="alert_id")
    sent_to = serializers.SerializerMethodField()

    class Meta:
        model = Notice
        fields = ["id", "patient", "alert", "sent_to", "escalated_at", "finished_at", "created_at"]
        read_only_fields = ["escalated_at", "finished_at"]

    @extend_schema_field(RecipientSerializer(many=True))
    def get_sent_to(self, notice: Notice) -> Any:
        sent = sorted((datetime.fromisoformat(time), member) for member, time in notice.sent_to.items())
        return RecipientSerializer([{"member": who, "sent_at": time} for time, who in sent], many=True).data


class NoticeFilter(serializers.Serializer[None]):
    patient = serializers.UUIDField(required=False)
    alert = serializers.UUIDField(required=False)


class MailState(ClinicView):
    @extend_schema(responses=MailStateSerializer)
    def get(self, request: Request) -> Response:
        """Whether mail about alerts is reaching the clinic's members."""
        state, recipients = selectors.state(), selectors.clinicians().count()
        shown = {"state": state, "detail": state.label, "recipients": recipients, "site": settings.SITE_URL}
        return Response(MailStateSerializer(shown).data)


class MemberMail(AdministrationView):
    serializer_class = MailboxSerializer

    def get(self, request: Request, member_id: UUID) -> Response:
        """The member's choice of digest, and how mail to them has gone."""
        (box,) = selectors.mailboxes([get_object_or_404(members(), id=member_id)])
        return Response(MailboxSerializer(box).data)

    def patch(self, request: Request, member_id: UUID) -> Response:
        member = get_object_or_404(members(), id=member_id)
        changes = validated(MailboxSerializer, request.data, partial=True)
        return Response(MailboxSerializer(digest.choose_digest(member=member, **changes)).data)


class MemberMailTest(AdministrationView):
    @extend_schema(request=None, responses=MailboxSerializer)
    def post(self, request: Request, member_id: UUID) -> Response:
        """Mails the member at once; `fault` tells how it went. Where mail is not set up, it is a 409."""
        member = get_object_or_404(members(), id=member_id)
        sending.send_test(member=member)
        return Response(MailboxSerializer(selectors.mailboxes([member])[0]).data)


class NoticeList(ClinicView):
    serializer_class = NoticeSerializer

    @extend_schema(parameters=[NoticeFilter], responses=NoticeSerializer(many=True))
    def get(self, request: Request) -> Response:
        """One for each time that an urgent alert opened, with who was mailed."""
        return self.page(Notice.objects.filter(**read_filters(request, NoticeFilter)))


class NoticeDetail(ClinicView):
    serializer_class = NoticeSerializer

    def get(self, request: Request, notice_id: UUID) -> Response:
        return Response(NoticeSerializer(get_object_or_404(Notice, id=notice_id)).data)
