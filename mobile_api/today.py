"""What a patient is asked to do today."""

from dataclasses import dataclass
from datetime import datetime, time
from enum import StrEnum

from django.utils import timezone

from mobile_api.last_night import NIGHT_IS_OVER, LastNight, State, present_zone
from server.clinical.held_requests import due_requests
from server.core.patients.models import Patient
from server.records.cuff.models import CuffReading
from server.records.requests import selectors as requests
from server.records.requests.protocols import PROTOCOLS

READINGS_PER_SITTING = 2
MORNING_ENDS = time(15)  # late, for those who rise late


class TaskKind(StrEnum):
    MORNING_READINGS = "morning-readings"
    RECORDING = "recording"
    REQUEST = "request"
    EVENING_READINGS = "evening-readings"


@dataclass(frozen=True)
class Task:
    kind: TaskKind
    text: str
    done: bool


def tasks(patient: Patient, night: LastNight) -> list[Task]:
    """In the order of the day, which begins when last night is over."""
    zone, now = present_zone(patient), timezone.now()
    day = (now.astimezone(zone) - NIGHT_IS_OVER).date()
    begins = datetime.combine(day, time.min, zone) + NIGHT_IS_OVER
    midday = datetime.combine(day, MORNING_ENDS, zone)
    readings = CuffReading.objects.filter(
        patient=patient, kind=CuffReading.Kind.HOME, withdrawn=False, calibration=False, time__gte=begins
    )
    times = list(readings.exclude(asleep=True).values_list("time", flat=True))
    early = sum(one < midday for one in times)
    morning = _sitting(TaskKind.MORNING_READINGS, "on waking", early)
    arrived = night.state not in (State.MISSING, State.UPLOADING, State.FAILED)
    return [
        *([morning] if morning.done or now < midday else []),  # a missed morning cannot be made up
        Task(TaskKind.RECORDING, "Send last night's recording", arrived),
        *(
            Task(
                TaskKind.REQUEST,
                PROTOCOLS[request.kind].title,
                requests.progress(request).state == requests.State.SENT,
            )
            for request in due_requests(patient)
        ),
        _sitting(TaskKind.EVENING_READINGS, "at bedtime", len(times) - early),
    ]


def _sitting(kind: TaskKind, when: str, taken: int) -> Task:
    wanted = "one more cuff reading" if taken == READINGS_PER_SITTING - 1 else "two cuff readings"
    return Task(kind, f"Take {wanted} {when}", taken >= READINGS_PER_SITTING)
