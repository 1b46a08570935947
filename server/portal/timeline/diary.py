from collections.abc import Callable
from datetime import datetime

from server.records.diary.models import DiaryEntry


def diary_answers(entry: DiaryEntry, clock: Callable[[datetime], str] | None = None) -> list[tuple[str, str]]:
    """Those that were given. Times are on `clock`, or else on that of the place where the night was spent."""
    read = clock or (lambda time: f"{time.astimezone(entry.zone):%H:%M}")
    answers = (
        ("Fell asleep", entry.asleep_at and read(entry.asleep_at), ""),
        ("Woke up", entry.awake_at and read(entry.awake_at), ""),
        ("Times awake", entry.awakenings, ""),
        ("Sleep quality", entry.quality, " of 10"),
        ("Mood", entry.mood, " of 10"),
        ("Alertness", entry.alertness, " of 10"),
        ("Naps", entry.nap_minutes, " min"),
    )
    return [(question, f"{answer}{unit}") for question, answer, unit in answers if answer is not None]
