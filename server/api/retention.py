from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from server.core.tenancy.models import LONGEST_RETENTION_DAYS, SHORTEST_RETENTION_DAYS, Clinic
from server.privacy.retention.selectors import count_due
from server.web.queries import read_query
from server.web.views import ClinicView


class RetentionFilter(serializers.Serializer[None]):
    days = serializers.IntegerField(
        min_value=SHORTEST_RETENTION_DAYS,
        max_value=LONGEST_RETENTION_DAYS,
        required=False,
        help_text="A period to try out. Default: the clinic's.",
    )


class RetentionSerializer(serializers.Serializer[object]):
    """What a retention period would delete now."""

    clinic_id = serializers.UUIDField()
    days = serializers.IntegerField(allow_null=True)
    originals_due = serializers.IntegerField(help_text="How many originals are older, and still kept.")
    failed_due = serializers.IntegerField(help_text="How many of those failed, and so leave no results.")


class RetentionPreview(ClinicView):
    serializer_class = RetentionSerializer

    @extend_schema(parameters=[RetentionFilter])
    def get(self, request: Request) -> Response:
        """Counts the originals that a period would delete. It changes nothing."""
        asked = read_query(request, RetentionFilter)
        days = asked.get("days") or Clinic.objects.get(id=self.clinic_id).retention_days
        preview = {"clinic_id": self.clinic_id, "days": days, **count_due(days)}
        return Response(RetentionSerializer(preview).data)
