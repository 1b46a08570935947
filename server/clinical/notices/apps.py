from django.apps import AppConfig


class NoticesConfig(AppConfig):
    name = "server.clinical.notices"

    def ready(self) -> None:
        from server.clinical.notices.urgent import queue_notices
        from server.core.webhooks.outbox import announced

        announced.connect(queue_notices)
