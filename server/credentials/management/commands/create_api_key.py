from typing import Any
from uuid import UUID

from django.core.management import BaseCommand, CommandError, CommandParser

from server.credentials.selectors import api_keys
from server.credentials.services import issue_api_key, revoke
from server.tenancy.models import Clinic
from server.tenancy.scope import clinic_scope


class Command(BaseCommand):
    help = "Prints a new API key for a clinic."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("clinic_id", type=UUID)
        parser.add_argument("--revoke-others", action="store_true", help="revoke the clinic's earlier keys")

    def handle(self, *args: Any, **options: Any) -> str:
        clinic_id = options["clinic_id"]
        with clinic_scope(clinic_id):
            if not Clinic.objects.filter(id=clinic_id).exists():
                raise CommandError(f"There is no clinic {clinic_id}.")
            if options["revoke_others"]:
                for key in api_keys():
                    revoke(credential=key)
            _, secret = issue_api_key(clinic_id=clinic_id, name="From the command line")
        return secret
