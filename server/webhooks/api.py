from uuid import UUID

from django.shortcuts import get_object_or_404
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from server.api.fields import validated
from server.api.queries import NoFilter, read_filters
from server.api.views import AdministrationView
from server.webhooks import selectors, services
from server.webhooks.models import Delivery, Webhook
from server.webhooks.serializers import (
    DeliveryFilter,
    DeliverySerializer,
    ReplayedSerializer,
    ReplaySerializer,
    WebhookSerializer,
    WebhookWithSecretSerializer,
)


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
