"""Turns what a clock showed into instants, including on the two nights a year when clocks change."""

from collections.abc import Sequence
from datetime import datetime, timedelta, timezone, tzinfo
from itertools import groupby, pairwise


def place_in_zone(
    written: Sequence[datetime], zone: tzinfo, *, one_recording: bool
) -> tuple[list[datetime], list[int]]:
    """Each time with a fixed offset, and the indices of those in a repeated hour that order does not settle.

    A time in the skipped hour comes from a clock that was not put forward, so it keeps the old offset. In
    `one_recording` nobody resets that clock, and all later times keep the old offset too.
    """
    order = _oldest_first(written)
    offsets = {index: _offsets(written[index], zone) for index in order}
    chosen = {index: before for index, (before, _) in offsets.items()}
    doubtful: list[int] = []
    for _, group in groupby(order, key=lambda index: (offsets[index], written[index].date())):
        run = list(group)
        before, after = offsets[run[0]]
        if before < after and one_recording:
            chosen |= dict.fromkeys(order[order.index(run[0]) :], before)
            break
        if before > after:
            second_pass = _after_stepping_back(run, written)
            if not second_pass:
                doubtful += run
                second_pass = run if one_recording and run[0] == order[0] else []  # it runs on with no gap
            chosen |= dict.fromkeys(second_pass, after)
    zones = {offset: timezone(offset) for offset in set(chosen.values())}
    placed = [
        time if time.tzinfo else time.replace(tzinfo=zones[chosen[at]]) for at, time in enumerate(written)
    ]
    return placed, doubtful


def _oldest_first(written: Sequence[datetime]) -> list[int]:
    """The indices of the times with no offset, in file order or, if the file is newest first, in reverse."""
    indices = [index for index, time in enumerate(written) if time.tzinfo is None]
    forward = sum((written[b] > written[a]) - (written[b] < written[a]) for a, b in pairwise(indices))
    return indices if forward >= 0 else indices[::-1]


def _offsets(time: datetime, zone: tzinfo) -> tuple[timedelta, timedelta]:
    """The offsets before and after a change of the clocks. They differ only in a skipped or repeated hour."""
    return zone.utcoffset(time) or timedelta(), zone.utcoffset(time.replace(fold=1)) or timedelta()


def _after_stepping_back(run: list[int], written: Sequence[datetime]) -> list[int]:
    steps = [written[later] - written[earlier] for earlier, later in pairwise(run)]
    if not steps or min(steps) >= timedelta():
        return []
    return run[steps.index(min(steps)) + 1 :]
