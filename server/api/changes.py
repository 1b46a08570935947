from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.utils.urls import replace_query_param

from server.core.changes.feed import StaleCursorError, read_changes
from server.core.changes.models import Change
from server.core.errors import Problem
from server.web.queries import read_query
from server.web.views import ClinicView

ROUTES = {
    Change.Type.PATIENT: "patients/{}/",
    Change.Type.RECORDING: "recordings/{}/",
    Change.Type.WINDOWS: "recordings/{}/windows/",
    Change.Type.CUFF_READING: "cuff-readings/{}/",
    Change.Type.NIGHT: "nights/{}/",
    Change.Type.ASSESSMENT: "patients/{}/assessment/",
    Change.Type.CALIBRATION_REQUEST: "calibration-requests/{}/",
    Change.Type.ALERT: "alerts/{}/",
    Change.Type.MEDICATION_CHANGE: "medication-changes/{}/",
}


class ChangeSerializer(serializers.ModelSerializer[Change]):
    id = serializers.UUIDField(source="subject_id", help_text="Of the object that changed.")
    patient = serializers.UUIDField(source="patient_id")
    changed_at = serializers.DateTimeField(source="created_at")
    url = serializers.SerializerMethodField(help_text="Where to read the object as it is now.")

    class Meta:
        model = Change
        fields = ["type", "id", "patient", "action", "changed_at", "url"]

    def get_url(self, change: Change) -> str:
        route = ROUTES[Change.Type(change.type)].format(change.subject_id)
        return str(self.context["request"].build_absolute_uri(f"/api/v1/{route}"))


class FeedSerializer(serializers.Serializer[object]):
    results = ChangeSerializer(many=True)
    next = serializers.URLField(allow_null=True, help_text="Null once the reader has caught up.")
    cursor = serializers.CharField(help_text="Store it with the results, and send it next time.")


class FeedFilter(serializers.Serializer[None]):
    cursor = serializers.CharField(required=False, help_text="Without it, the feed lists every object.")
    limit = serializers.IntegerField(default=200, min_value=1, max_value=1000)


class ChangeFeed(ClinicView):
    pagination_class = None

    @extend_schema(parameters=[FeedFilter], responses=FeedSerializer)
    def get(self, request: Request) -> Response:
        """What was created, recalculated or deleted since the cursor. 410 means: start again without one."""
        asked = read_query(request, FeedFilter)
        try:
            page = read_changes(clinic_id=self.clinic_id, cursor=asked.get("cursor"), limit=asked["limit"])
        except StaleCursorError as error:
            raise Problem(410, "This cursor is not from this feed. Start again without one.") from error
        following = replace_query_param(request.build_absolute_uri(), "cursor", page.cursor)
        feed = {"results": page.changes, "next": following if page.has_more else None, "cursor": page.cursor}
        return Response(FeedSerializer(feed, context={"request": request}).data)
