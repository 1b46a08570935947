"""How long new input waits for its assessment: on an idle system, and beside a backlog."""

import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

from algorithms.kinds import DeviceKind
from infra.benchmarks.load_phone import LoadPhone
from infra.benchmarks.night_files import NightFile
from infra.benchmarks.report import Figure, Table
from infra.sync.api import Api

IDLE_TARGET_S = 15
MOST_SHARE_OF_BACKLOG = 0.25  # first come, first served would give about 1
CUFF_TARGET_S = 5
HEADINGS = ["Until assessed", "Seconds"]


def when_idle(clinic: Api, device: DeviceKind, nights: Sequence[NightFile]) -> Table:
    *history, night = nights
    phone = LoadPhone(clinic, device)
    phone.sync(history)
    phone.send_cuff_readings(night)
    upload = phone.begin(night).all_but_last_byte()
    phone.assessed_at(since=time.monotonic())
    wait = Figure(_wait_s(phone, upload.finish), at_most=IDLE_TARGET_S)
    _expect_done([phone], len(nights))
    name = f"A night of {night.size / 1e6:.0f} MB after {len(history)} others, from its last byte"
    return Table("On an idle system", HEADINGS, [(name, wait)])


def beside_backlog(busy: Api, other: Api, device: DeviceKind, night: NightFile, *, backlog: int) -> Table:
    measurer = LoadPhone(busy, device)
    measurer.begin(night).finish()
    phones = [*(LoadPhone(busy, device) for _ in range(backlog)), LoadPhone(other, device)]
    with ThreadPoolExecutor(4) as pool:
        *queued, last = pool.map(lambda phone: phone.begin(night).all_but_last_byte(), phones)
        measurer.assessed_at(since=time.monotonic())
        list(pool.map(lambda upload: upload.finish(), queued))
        began = time.monotonic()
        outsider = pool.submit(_wait_s, phones[-1], last.finish)
        reading = pool.submit(_wait_s, measurer, lambda: measurer.send_cuff_readings(night))
        backlog_s = max(phone.assessed_at(since=began) for phone in phones[:-1]) - began
    _expect_done([measurer, *phones], 1)
    rows = [
        (f"Clinic A's {backlog} nights of {night.size / 1e6:.0f} MB", Figure(backlog_s)),
        ("Clinic B's night, sent next", Figure(outsider.result(), at_most=MOST_SHARE_OF_BACKLOG * backlog_s)),
        ("New cuff readings in clinic A", Figure(reading.result(), at_most=CUFF_TARGET_S)),
    ]
    return Table("Beside a backlog", HEADINGS, rows)


def _wait_s(phone: LoadPhone, send: Callable[[], None]) -> float:
    began = time.monotonic()
    send()
    return phone.assessed_at(since=began) - began


def _expect_done(phones: Sequence[LoadPhone], nights: int) -> None:
    if any(phone.nights_done() != nights for phone in phones):
        raise RuntimeError("A night failed, so its wait says nothing.")
