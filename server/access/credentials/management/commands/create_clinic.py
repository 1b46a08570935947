import json
from typing import Any

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser
from django.db import transaction

from algorithms.guidelines import ESC_2024, GUIDELINES
from server.access.credentials.services import issue_api_key
from server.core.audit.log import OPERATOR, record
from server.core.tenancy.scope import clinic_scope
from server.core.tenancy.services import create_clinic


class Command(BaseCommand):
    help = "Adds a clinic and prints its API key, which is shown only this once."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("name")
        parser.add_argument("--guideline", choices=GUIDELINES, default=ESC_2024.key)
        parser.add_argument("--json", action="store_true", help='print {"id", "api_key"}')

    @transaction.atomic
    def handle(self, *args: Any, **options: Any) -> str:
        try:
            clinic = create_clinic(name=options["name"].strip(), guideline=GUIDELINES[options["guideline"]])
        except ValidationError as error:
            raise CommandError(f"The clinic's name will not do: {' '.join(error.messages)}") from error
        with clinic_scope(clinic.id):
            record(clinic_id=clinic.id, actor=OPERATOR, action="create clinic", object_id=clinic.id)
            key, secret = issue_api_key(clinic_id=clinic.id, name="First key")
            record(clinic_id=clinic.id, actor=OPERATOR, action="create API key", object_id=key.id)
        if options["json"]:
            return json.dumps({"id": str(clinic.id), "api_key": secret})
        return (
            f"Clinic:  {clinic.id}\nAPI key: {secret}\nKeep both: the key cannot be shown again.\n"
            f"To let its first administrator into the portal: nightpulse invite {clinic.id} EMAIL"
        )
