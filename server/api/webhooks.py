from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from algorithms.errors import InputError
from server.core.webhooks import selectors, services
from server.core.webhooks.models import LONGEST_URL, SUBSCRIBABLE, Delivery, EventType, Webhook
from server.core.webhooks.targets import target_of
from server.web.fields import InstantField, validated
from server.web.queries import NoFilter, read_filters
from server.web.views import AdministrationView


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


class WebhookView(AdministrationView):
    @property
    def webhook(self) -> Webhook:
        return get_object_or_404(selectors.webhooks(), id=self.kwargs["webhook_id"])

    @property
    def delivery(self) -> Delivery:
        return get_object_or_404(selectors.deliveries(), id=self.kwargs["delivery_id"])


class WebhookList(WebhookView):
    serializer_class = WebhookSerializer

    @extend_schema(responses=WebhookSerializer(many=True))
    def get(self, request: Request) -> Response:
        """The clinic's webhooks, without their secrets."""
        read_filters(request, NoFilter)
        return self.page(selectors.webhooks())

    @extend_schema(responses={201: WebhookWithSecretSerializer})
    def post(self, request: Request) -> Response:
        """Events from now on are sent to the URL, signed with the secret in the answer."""
        webhook = services.add_webhook(clinic_id=self.clinic_id, **validated(WebhookSerializer, request.data))
        return Response(WebhookWithSecretSerializer(webhook).data, status=201)


class WebhookDetail(WebhookView):
    serializer_class = WebhookSerializer

    def get(self, request: Request, webhook_id: UUID) -> Response:
        """One webhook, without its secret."""
        return Response(WebhookSerializer(self.webhook).data)

    def patch(self, request: Request, webhook_id: UUID) -> Response:
        """Pending deliveries follow a new URL. Turning the webhook off fails them."""
        webhook = self.webhook
        changes = validated(WebhookSerializer, request.data, partial=True)
        return Response(WebhookSerializer(services.change_webhook(webhook=webhook, **changes)).data)

    @extend_schema(responses={204: None})
    def delete(self, request: Request, webhook_id: UUID) -> Response:
        """Deletes it with its log and its pending deliveries."""
        services.delete_webhook(webhook=self.webhook)
        return Response(status=204)


class SecretRotation(WebhookView):
    @extend_schema(request=None, responses=WebhookWithSecretSerializer)
    def post(self, request: Request, webhook_id: UUID) -> Response:
        """Gives a new secret. For 24 hours each delivery is signed with the previous one too."""
        return Response(WebhookWithSecretSerializer(services.rotate_secret(webhook=self.webhook)).data)


class Ping(WebhookView):
    @extend_schema(request=None, responses={202: DeliverySerializer})
    def post(self, request: Request, webhook_id: UUID) -> Response:
        """Sends an event of the type `ping`, once. Read the delivery again for the outcome."""
        return Response(DeliverySerializer(services.ping(webhook=self.webhook)).data, status=202)


class FailedReplay(WebhookView):
    @extend_schema(request=ReplaySerializer, responses={202: ReplayedSerializer})
    def post(self, request: Request, webhook_id: UUID) -> Response:
        """Sends all failed deliveries since a time again, except pings."""
        replayed = services.replay_failed(webhook=self.webhook, **validated(ReplaySerializer, request.data))
        return Response({"replayed": replayed}, status=202)


class DeliveryList(WebhookView):
    serializer_class = DeliverySerializer
    ordering = ("-created_at", "-id")

    @extend_schema(parameters=[DeliveryFilter], responses=DeliverySerializer(many=True))
    def get(self, request: Request, webhook_id: UUID) -> Response:
        """The log, newest first. A delivery stays in it for 30 days after it ended."""
        return self.page(selectors.deliveries(webhook=self.webhook, **read_filters(request, DeliveryFilter)))


class DeliveryDetail(WebhookView):
    serializer_class = DeliverySerializer

    def get(self, request: Request, delivery_id: UUID) -> Response:
        """One delivery, with its attempts. Its id is the `webhook-id` that the receiver sees."""
        return Response(DeliverySerializer(self.delivery).data)


class DeliveryReplay(WebhookView):
    @extend_schema(request=None, responses={202: DeliverySerializer})
    def post(self, request: Request, delivery_id: UUID) -> Response:
        """Sends it again now, with the same `webhook-id` and body, and three more days of retries."""
        return Response(DeliverySerializer(services.replay(delivery=self.delivery)).data, status=202)
