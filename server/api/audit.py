from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from server.core.audit.models import Access, ActorKind, AuditEntry, Interface
from server.core.audit.selectors import search
from server.web.audit_sentences import Change, sentences
from server.web.paging import PageQuery
from server.web.periods import PeriodFilter
from server.web.queries import read_query
from server.web.views import AdministrationView


class AuditActorSerializer(serializers.Serializer[AuditEntry]):
    """Who did it."""

    kind = serializers.ChoiceField(ActorKind.choices, source="actor_kind")
    id = serializers.UUIDField(source="actor_id", allow_null=True, help_text="Of the person, key or device.")
    label = serializers.CharField(source="actor_label", help_text="As it was at the time.")  # type: ignore[assignment]


class AuditChangeSerializer(serializers.Serializer[Change]):
    """A setting or a role, before and after. Null is the default, or none."""

    name = serializers.CharField()
    old = serializers.JSONField(allow_null=True)
    new = serializers.JSONField(allow_null=True)


class AuditEntrySerializer(serializers.Serializer[AuditEntry]):
    """One read or change."""

    id = serializers.UUIDField()
    time = serializers.DateTimeField(source="created_at")
    actor = AuditActorSerializer(source="*")
    interface = serializers.ChoiceField(Interface.choices)
    access = serializers.ChoiceField(Access.choices)
    action = serializers.CharField(help_text="A method and a route, or what a command or a worker did.")
    object_id = serializers.CharField(allow_blank=True, help_text="What the route named or made.")
    patients = serializers.ListField(child=serializers.UUIDField(), source="patient_ids")
    all_patients = serializers.BooleanField(help_text="It may have covered anyone in the clinic.")
    status = serializers.IntegerField(allow_null=True, help_text="The HTTP status of the answer.")
    address = serializers.CharField(allow_null=True, help_text="The caller's. Of a phone, only its network.")
    request_id = serializers.CharField(allow_blank=True)
    summary = serializers.CharField(help_text="Who did what to whom, for people. Its wording may change.")
    changes = AuditChangeSerializer(many=True)
    listed = serializers.BooleanField(source="only_lists", help_text="Its patients were only in a list.")


class AuditPageSerializer(serializers.Serializer[object]):
    """A page of the audit log."""

    results = AuditEntrySerializer(many=True)
    next = serializers.URLField(allow_null=True)


class AuditFilter(PeriodFilter, PageQuery):
    day = "date in UTC"

    patient = serializers.UUIDField(required=False, help_text="Also finds what covered all patients.")
    actor = serializers.UUIDField(required=False, help_text="An entry's `actor.id`.")
    interface = serializers.ChoiceField(Interface.choices, required=False)
    access = serializers.ChoiceField(Access.choices, required=False)
    listed = serializers.BooleanField(
        required=False, help_text="`false` leaves out lists, and so shows who opened a patient's record."
    )


class AuditLog(AdministrationView):
    pagination_class = None

    @extend_schema(parameters=[AuditFilter], responses=AuditPageSerializer)
    def get(self, request: Request) -> Response:
        """Who read or changed what, newest first."""
        asked = read_query(request, AuditFilter)
        page = search(asked, limit=asked["limit"])
        link = page.cursor and replace_query_param(request.build_absolute_uri(), "cursor", page.cursor)
        results = [
            {
                **vars(one.entry),
                "only_lists": one.entry.only_lists,
                "summary": one.text,
                "changes": one.changes,
            }
            for one in sentences(page.entries)
        ]
        return Response(AuditPageSerializer({"results": results, "next": link}).data)
