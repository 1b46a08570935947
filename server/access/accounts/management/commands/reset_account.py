from typing import Any

from django.core.management import BaseCommand, CommandError, CommandParser

from server.access.accounts import password_reset
from server.access.accounts.addresses import spellings
from server.access.accounts.management.site_option import add_site_option
from server.access.accounts.models import User


class Command(BaseCommand):
    help = "Lifts a person's lockout, and prints a link with which they choose a new password."
    requires_system_checks = ()

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("email")
        parser.add_argument(
            "--second-factor",
            action="store_true",
            help="also remove their authenticator, recovery codes and password",
        )
        add_site_option(parser)

    def handle(self, *args: Any, **options: Any) -> str:
        user = User.objects.filter(email__in=spellings(options["email"].strip()), is_active=True).first()
        if not user:
            raise CommandError(f"There is no account for {options['email']}.")
        password_reset.reset_account(user=user, second_factor=options["second_factor"])
        return password_reset.link(site=options["url"], user=user)
