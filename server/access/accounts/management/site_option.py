"""The option of the commands that print a link."""

from urllib.parse import urlsplit

from django.core.management import CommandError, CommandParser


def add_site_option(parser: CommandParser) -> None:
    parser.add_argument(
        "--url",
        type=_site_address,
        default="http://127.0.0.1:8000",
        help="where the portal is reached (default: %(default)s)",
    )


def _site_address(text: str) -> str:
    parts = urlsplit(text)
    if parts.scheme not in ("http", "https") or not parts.hostname:
        raise CommandError("--url must be the portal's address, such as https://nightpulse.clinic.example.")
    return text
