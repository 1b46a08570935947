"""Migrate, then run the database, broker, workers, scheduler and web server until stopped."""

import argparse
import time
from typing import NoReturn

from infra.local.address import LOOPBACK, add_port_option
from infra.local.interruption import run_until_stopped
from infra.local.stack import running_stack


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="nightpulse up", description=__doc__)
    add_port_option(parser)
    parser.add_argument(
        "--host", default=LOOPBACK, metavar="H", help="default %(default)s: this machine only"
    )
    options = parser.parse_args(argv)
    return run_until_stopped(lambda: _up(host=options.host, port=options.port))


def keep_serving() -> NoReturn:
    print("Press Ctrl-C to stop.", flush=True)
    while True:
        time.sleep(1)  # not signal.pause(), which sleeps on when another thread takes the signal


def _up(*, host: str, port: int) -> NoReturn:
    with running_stack(host=host, port=port):
        keep_serving()
