"""`nightpulse up` when everyone syncs at once."""

from collections.abc import Iterator
from dataclasses import replace

from infra.benchmarks import rush_uploads, rush_waits
from infra.benchmarks.load_phone import LoadPhone
from infra.benchmarks.night_files import FULL_SIZE, LIGHT, write_nights
from infra.benchmarks.own_servers import on_servers_in
from infra.benchmarks.own_stack import own_folder, own_stack
from infra.benchmarks.report import Table
from infra.benchmarks.rush_uploads import Crowd
from infra.sync.api import Api

SLOW_MBIT_PER_S = 5  # a chunk takes 7 s
HISTORY = 13


def run(
    *, patients: int = 2000, fast: int = 15, slow: int = 35, backlog: int = 60, hours: float = 8
) -> Iterator[Table]:
    with own_folder() as folder:
        largest = write_nights(folder, replace(FULL_SIZE, hours=hours), count=1, history=HISTORY)
        # Short, so that the workers have nights to extract while the phones are still sending.
        short = write_nights(folder, replace(FULL_SIZE, hours=1), count=3)
        light = write_nights(folder, replace(LIGHT, hours=hours), count=1)
        desk, other_key = on_servers_in(folder, "infra.benchmarks.rush_clinics:prepare", patients)
        with own_stack() as stack:
            clinic, other = Api(stack.url, desk.api_key), Api(stack.url, other_key)
            yield rush_waits.when_idle(clinic, FULL_SIZE.device, largest)
            fast_phones = [LoadPhone(clinic, FULL_SIZE.device) for _ in range(fast)]
            slow_phones = [LoadPhone(clinic, LIGHT.device) for _ in range(slow)]
            yield from rush_uploads.measure(
                clinic,
                desk,
                fast=Crowd("at full speed", fast_phones, short),
                slow=Crowd(f"at {SLOW_MBIT_PER_S} Mbit/s", slow_phones, light, SLOW_MBIT_PER_S * 1e6 / 8),
            )
            yield rush_waits.beside_backlog(clinic, other, LIGHT.device, light[0], backlog=backlog)
