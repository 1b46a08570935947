"""Many phones upload at once, while the workers extract and a clinician reads."""

import sys
import time
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np

from infra.benchmarks.clinician import Desk, Read, reads
from infra.benchmarks.load_phone import LoadPhone
from infra.benchmarks.night_files import NightFile
from infra.benchmarks.report import Figure, Table
from infra.sync.api import Api

TARGET_MS = 500
LONGEST_S = 120


@dataclass(frozen=True)
class Crowd:
    name: str
    phones: Sequence[LoadPhone]
    nights: Sequence[NightFile]  # which each of them sends
    bytes_per_s: float | None = None


def measure(clinic: Api, desk: Desk, *, fast: Crowd, slow: Crowd) -> Iterator[Table]:
    for _ in range(4):  # each web process loads its templates
        list(reads(clinic.url, desk, until=lambda: True))
    phones = [*fast.phones, *slow.phones]
    with ThreadPoolExecutor(len(phones)) as pool:
        began = time.monotonic()
        syncs = [pool.submit(_sync, phone, crowd) for crowd in (fast, slow) for phone in crowd.phones]

        def over() -> bool:
            return all(sync.done() for sync in syncs) or time.monotonic() > began + LONGEST_S

        seen = list(reads(clinic.url, desk, until=over))
    ends = [sync.result() for sync in syncs]
    fast_ends, slow_ends = ends[: len(fast.phones)], ends[len(fast.phones) :]
    for phone in phones:
        phone.assessed_at(since=began + LONGEST_S / 2)
    yield Table(
        f"{len(phones)} phones at once",
        ["Phones", "Nights", "MB in all", "Last byte after, s", "Errors", "Nights not processed"],
        [_crowd_row(fast, fast_ends, began), _crowd_row(slow, slow_ends, began)],
    )
    busiest_until = max(at for at, _ in fast_ends)
    groups = {page: [read for read in seen if read.page == page] for page in desk.pages}
    groups |= {"All": seen, "All, while fast phones send": [r for r in seen if r.began < busiest_until]}
    yield Table(
        "A clinician's reads meanwhile",
        ["Page", "Reads", "Median, ms", "95th percentile, ms", "Errors"],
        [_read_row(name, group) for name, group in groups.items()],
    )


def _sync(phone: LoadPhone, crowd: Crowd) -> tuple[float, bool]:
    """When it ended, and whether in an error."""
    try:
        phone.sync(crowd.nights, crowd.bytes_per_s)
    except Exception as error:
        print(f"A phone gave up: {error}", file=sys.stderr)
        return time.monotonic(), True
    return time.monotonic(), False


def _crowd_row(crowd: Crowd, ends: Sequence[tuple[float, bool]], began: float) -> list[str | Figure]:
    nights = len(crowd.phones) * len(crowd.nights)
    return [
        f"{len(crowd.phones)} {crowd.name}",
        str(nights),
        Figure(len(crowd.phones) * sum(night.size for night in crowd.nights) / 1e6, "{:.0f}"),
        Figure(max(at for at, _ in ends) - began),
        Figure(sum(failed for _, failed in ends), "{:.0f}", at_most=0),
        Figure(nights - sum(phone.nights_done() for phone in crowd.phones), "{:.0f}", at_most=0),
    ]


def _read_row(name: str, group: Sequence[Read]) -> list[str | Figure]:
    median, slow = np.percentile([read.milliseconds for read in group], [50, 95])
    return [
        name,
        str(len(group)),
        Figure(median, "{:.0f}"),
        Figure(slow, "{:.0f}", at_most=TARGET_MS),
        Figure(sum(not read.ok for read in group), "{:.0f}", at_most=0),
    ]
