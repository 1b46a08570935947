"""What a simulated patient writes down each morning."""

from typing import Any

from algorithms.simulation.nights import Night
from algorithms.simulation.study import Study

_FOOD_AND_DRINK = ("Light supper at seven.", "Coffee after dinner.", "", "A salty meal and a glass of wine.")
_NOTES = ("Simulated entry: a quiet night.", "Simulated entry: the room was too warm.", "")


def diary_entries(study: Study) -> list[dict[str, Any]]:
    return [_entry(study, night) for night in study.nights]


def _entry(study: Study, night: Night) -> dict[str, Any]:
    day = (night.date - study.scenario.first_evening).days
    rng = study.scenario.random(f"diary of day {day}")
    awakenings = int(rng.integers(3))
    quality, mood, alertness = (rng.integers(7, 10, size=3) - awakenings).tolist()
    return {
        "date": night.date.isoformat(),
        "asleep_at": night.diary.asleep_at.isoformat(),
        "awake_at": night.diary.awake_at.isoformat(),
        "awakenings": awakenings,
        "quality": quality,
        "mood": mood,
        "alertness": alertness,
        "nap_minutes": int(rng.choice([0, 0, 20])),
        "food_and_drink": _FOOD_AND_DRINK[day % len(_FOOD_AND_DRINK)],
        "notes": _NOTES[day % len(_NOTES)],
    }
