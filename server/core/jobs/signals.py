from enum import StrEnum

from django.dispatch import Signal


class Outcome(StrEnum):
    DONE = "done"
    GAVE_UP = "gave_up"
    CRASHED = "crashed"
    OUTAGE = "outage"
    POSTPONED = "postponed"


# Sent after each run, with `kind`, `outcome` and `seconds`. A worker that is killed sends nothing.
job_finished = Signal()
