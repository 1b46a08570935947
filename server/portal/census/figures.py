"""The clinic's counts as its page lays them out."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from server.clinical.census.groups import Control, Group
from server.clinical.results.wording import Finding, Tone
from server.documents.charts.census import share_chart

DAYS_BACK = (365, 90, 30, 7)
TONES: dict[Control, Tone] = {
    Control.CONTROLLED: "fine",
    Control.UNCONTROLLED: "alarm",
    Control.UNDETERMINED: "unknown",
}
PLACES = {
    "night": ("By night", "Controlled is a current result of no nocturnal hypertension."),
    "home": ("At home", "Controlled is a current, normal mean that is not low, with no urgent alert open."),
}

Counts = Mapping[str, int]
History = Mapping[date, Counts]  # oldest first


@dataclass(frozen=True)
class Figure:
    group: Group
    counts: Counts

    @property
    def count(self) -> int:
        return self.counts[self.group]

    @property
    def share(self) -> str:
        """Rounding never turns a few patients into none, nor nearly all into all."""
        if not (total := self.counts[Group.ALL]) or self.group == Group.ALL:
            return ""
        percent = round(100 * self.count / total)
        if 0 < self.count < total and percent in (0, 100):
            return "over 99%" if percent else "under 1%"
        return f"{percent}%"


def finding(control: Control) -> Finding:
    return Finding(control.label, TONES[control])


def places(now: Counts, history: History) -> list[dict[str, Any]]:
    return [
        {
            "title": title,
            "meaning": meaning,
            "figures": [(finding(control), Figure(Group(f"{place}-{control}"), now)) for control in Control],
            "chart": share_chart(history, Group(f"{place}-{Control.CONTROLLED}")),
        }
        for place, (title, meaning) in PLACES.items()
    ]


def earlier_days(history: History, today: date) -> list[date]:
    """Of the days that have a count, those nearest to a week ago, a month ago and so on. Newest first."""
    if not (past := [day for day in history if day < today]):
        return []
    wanted = [today - timedelta(days=days) for days in DAYS_BACK]
    return sorted({min((abs(day - one), day) for day in past)[1] for one in wanted}, reverse=True)
