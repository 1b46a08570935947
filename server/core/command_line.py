"""Runs Django's commands, and turns a fault in the set-up into one line."""

import sys

from django.core.management import execute_from_command_line
from django.db import OperationalError

from server.core.configuration import ConfigurationError, data_dir, services

NEED_A_DATABASE = {"migrate", "create_clinic", "create_api_key", "invite", "reset_account", "reprocess"}


def main(arguments: list[str]) -> int:
    try:
        asks_for_help = not {"-h", "--help"}.isdisjoint(arguments)
        if arguments[0] in NEED_A_DATABASE and not asks_for_help and not services().database_url:
            raise ConfigurationError(
                f"No database in {data_dir()}: start `nightpulse up`, "
                "or set NIGHTPULSE_DATA_DIR or DATABASE_URL."
            )
        execute_from_command_line(["nightpulse", *arguments])
    except ConfigurationError as error:
        print(error, file=sys.stderr)
        return 1
    except OperationalError as error:
        cause = str(error).strip().partition("\n")[0]
        print(f"Cannot reach the database; is it running? {cause}", file=sys.stderr)
        return 1
    return 0
