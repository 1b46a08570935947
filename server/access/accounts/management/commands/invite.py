from typing import Any
from uuid import UUID

from django.core.exceptions import ValidationError
from django.core.management import BaseCommand, CommandError, CommandParser
from django.core.validators import validate_email

from algorithms.errors import InputError
from server.access.accounts import invitations
from server.access.accounts.management.site_option import add_site_option
from server.access.accounts.models import Role
from server.core.audit.log import OPERATOR, record
from server.core.errors import ConflictError
from server.core.tenancy.models import Clinic
from server.core.tenancy.scope import clinic_scope


class Command(BaseCommand):
    help = "Prints a link with which one person joins a clinic, as its first administrator does."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("clinic_id", type=UUID)
        parser.add_argument("email")
        parser.add_argument(
            "--role", choices=Role.values, default=Role.ADMINISTRATOR.value, help="default: %(default)s"
        )
        add_site_option(parser)

    def handle(self, *args: Any, **options: Any) -> str:
        clinic_id, email = options["clinic_id"], options["email"].strip()
        with clinic_scope(clinic_id):
            clinic = Clinic.objects.filter(id=clinic_id).first()
            if clinic is None:
                raise CommandError(f"There is no clinic {clinic_id}.")
            try:
                validate_email(email)
                invitation, secret = invitations.invite(
                    clinic=clinic, email=email, role=options["role"], author="The operator"
                )
            except ValidationError as error:
                raise CommandError(f"{email!r} is not an e-mail address.") from error
            except (InputError, ConflictError) as error:
                raise CommandError(error) from error
            record(clinic_id=clinic_id, actor=OPERATOR, action="invite", object_id=invitation.id)
        return invitations.link(site=options["url"], secret=secret)
