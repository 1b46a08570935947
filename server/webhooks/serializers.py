from rest_framework import serializers

from algorithms.errors import InputError
from server.api.fields import InstantField
from server.webhooks.models import LONGEST_URL, SUBSCRIBABLE, Delivery, EventType, Webhook
from server.webhooks.targets import target_of


class WebhookSerializer(serializers.ModelSerializer[Webhook]):
    url = serializers.CharField(max_length=LONGEST_URL, help_text="A public https:// address.")
    event_types = serializers.ListField(child=serializers.ChoiceField(SUBSCRIBABLE), min_length=1)
    enabled = serializers.BooleanField(default=True)

    class Meta:
        model = Webhook
        read_only_fields = ["disabled_reason", "paused_until", "previous_secret_expires_at"]
        fields = ["id", "url", "event_types", "enabled", *read_only_fields, "created_at"]

    def validate_url(self, url: str) -> str:
        try:
            target_of(url)
        except InputError as error:
            raise serializers.ValidationError(str(error)) from error
        return url


class WebhookWithSecretSerializer(WebhookSerializer):
    secret = serializers.CharField(help_text="Shown only here.")

    class Meta(WebhookSerializer.Meta):
        fields = [*WebhookSerializer.Meta.fields, "secret"]


class DeliveryAttemptSerializer(serializers.Serializer[object]):
    time = serializers.DateTimeField()
    status = serializers.IntegerField(allow_null=True, help_text="The receiver's HTTP status.")
    cause = serializers.CharField(allow_blank=True, help_text="Why there is no status.")
    duration_ms = serializers.IntegerField()


class WebhookPayloadSerializer(serializers.Serializer[object]):
    type = serializers.ChoiceField(EventType.choices)
    timestamp = serializers.DateTimeField()
    data = serializers.DictField(child=serializers.UUIDField())  # type: ignore[assignment]


class DeliverySerializer(serializers.ModelSerializer[Delivery]):
    payload = WebhookPayloadSerializer()
    attempts = DeliveryAttemptSerializer(many=True)
    next_attempt_at = serializers.DateTimeField(allow_null=True)

    class Meta:
        model = Delivery
        fields = [
            *("id", "webhook", "type", "payload", "status", "error", "attempts"),
            *("created_at", "next_attempt_at", "finished_at"),
        ]
        read_only_fields = ["status", "error"]


class DeliveryFilter(serializers.Serializer[None]):
    status = serializers.ChoiceField(Delivery.Status.choices, required=False)
    type = serializers.ChoiceField(EventType.choices, required=False)


class ReplaySerializer(serializers.Serializer[object]):
    since = InstantField(help_text="Failed deliveries of events from this time on are sent again.")


class ReplayedSerializer(serializers.Serializer[object]):
    replayed = serializers.IntegerField()
