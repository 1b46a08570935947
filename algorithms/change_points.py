"""The dates from which a patient is no longer as they were."""

import datetime
from dataclasses import dataclass
from enum import StrEnum


class Basis(StrEnum):
    MEDICATION = "medication"
    DETECTED = "detected"


@dataclass(frozen=True)
class ChangePoint:
    date: datetime.date  # the first night after the change
    basis: Basis
    settling_days: int = 0  # nights from `date` on that count neither as before nor as after

    @property
    def settled(self) -> datetime.date:
        return self.date + datetime.timedelta(days=self.settling_days)
