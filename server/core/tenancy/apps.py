from django.apps import AppConfig
from django.db.backends.signals import connection_created

from server.core.tenancy.roles import refuse_privileged_role


class TenancyConfig(AppConfig):
    name = "server.core.tenancy"

    def ready(self) -> None:
        connection_created.connect(refuse_privileged_role)
