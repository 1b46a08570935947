from typing import Any

from django.core.management.commands import migrate
from django.db import DEFAULT_DB_ALIAS, ProgrammingError, connections
from django.db.migrations.exceptions import MigrationSchemaMissing

from server.core.configuration import ConfigurationError
from server.core.tenancy.roles import OWNER_ALIAS, current_role, grant_row_access

MIGRATION_LOCK = "hashtext('nightpulse migrate')"


class Command(migrate.Command):
    help = "Updates the tables as their owner, then lets the app's role read and write their rows."

    def handle(self, *args: Any, **options: Any) -> None:
        app_role = current_role(DEFAULT_DB_ALIAS)
        owner = connections[OWNER_ALIAS]
        try:
            with owner.cursor() as cursor:
                # Hosts that start together take turns; closing the connection lets the next one in.
                cursor.execute(f"SELECT pg_advisory_lock({MIGRATION_LOCK})")
            super().handle(*args, **{**options, "database": OWNER_ALIAS})
            grant_row_access(app_role)
        except (MigrationSchemaMissing, ProgrammingError) as error:
            cause = str(error).partition("\n")[0]
            raise ConfigurationError(
                f"Cannot migrate; DATABASE_OWNER_URL must name the database's owner: {cause}"
            ) from error
        finally:
            owner.close()
