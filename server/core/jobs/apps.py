from django.apps import AppConfig
from django.db.backends.signals import connection_created

from server.core.jobs.locks import notice_a_lost_host


class JobsConfig(AppConfig):
    name = "server.core.jobs"

    def ready(self) -> None:
        connection_created.connect(notice_a_lost_host)
