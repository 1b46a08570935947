from datetime import timedelta
from typing import Any
from uuid import UUID

from django.core.management import BaseCommand, CommandError, CommandParser
from django.utils import timezone

from algorithms.errors import InputError
from server.access.credentials.models import USUAL_REQUESTS_PER_MINUTE, Scope
from server.access.credentials.selectors import api_keys
from server.access.credentials.services import issue_api_key, revoke
from server.core.audit.log import OPERATOR, record
from server.core.tenancy.models import Clinic
from server.core.tenancy.scope import clinic_scope

MOST_DAYS = 36_500


class Command(BaseCommand):
    help = "Prints a new API key for a clinic."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("clinic_id", type=UUID)
        parser.add_argument(
            "--scope", action="append", choices=Scope.values, help="repeatable (default: all)"
        )
        parser.add_argument("--days", type=int, help="until it expires (default: it never does)")
        parser.add_argument("--requests-per-minute", type=int, default=USUAL_REQUESTS_PER_MINUTE)
        parser.add_argument("--revoke-others", action="store_true", help="revoke the clinic's earlier keys")

    def handle(self, *args: Any, **options: Any) -> str:
        clinic_id, days = options["clinic_id"], options["days"]
        if days is not None and not 1 <= days <= MOST_DAYS:
            raise CommandError(f"--days takes 1 to {MOST_DAYS}.")
        with clinic_scope(clinic_id):
            if not Clinic.objects.filter(id=clinic_id).exists():
                raise CommandError(f"There is no clinic {clinic_id}.")
            if options["revoke_others"]:
                for key in api_keys().filter(revoked_at=None):
                    revoke(credential=key)
                    record(clinic_id=clinic_id, actor=OPERATOR, action="revoke API key", object_id=key.id)
            try:
                key, secret = issue_api_key(
                    clinic_id=clinic_id,
                    name="From the command line",
                    scopes=options["scope"] or Scope.values,
                    expires_at=timezone.now() + timedelta(days=days) if days else None,
                    requests_per_minute=options["requests_per_minute"],
                )
            except InputError as error:
                raise CommandError(str(error)) from error
            record(clinic_id=clinic_id, actor=OPERATOR, action="create API key", object_id=key.id)
        return secret
