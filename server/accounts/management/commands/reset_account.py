from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from server.accounts.management.commands.invite import site_address
from server.accounts.models import User
from server.accounts.password_reset import reset_account


class Command(BaseCommand):
    help = "Lifts a person's lockout, and prints a link with which they choose a new password."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")
        parser.add_argument(
            "--second-factor", action="store_true", help="also remove their authenticator and recovery codes"
        )
        parser.add_argument(
            "--url",
            type=site_address,
            default="http://127.0.0.1:8000",
            help="where the portal is reached (default: %(default)s)",
        )

    def handle(self, *args: Any, **options: Any) -> str:
        user = User.objects.filter(email=options["email"].strip().lower(), is_active=True).first()
        if not user:
            raise CommandError(f"There is no account for {options['email']}.")
        path = reset_account(user=user, second_factor=options["second_factor"])
        return f"{options['url'].rstrip('/')}{path}"
