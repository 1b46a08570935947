"""Sorts a clinic's patients into groups. Counts, lists and the download all come from `census`."""

from collections import Counter
from datetime import datetime
from typing import NamedTuple
from uuid import UUID

from django.db import models
from django.db.models import Q
from django.db.models.functions import Coalesce, Lower, NullIf

from algorithms.assessment.measured import Level
from algorithms.assessment.rules import Flag
from algorithms.documents import CuffMeanDocument
from server.clinical.alerts.models import URGENT_KINDS, Alert
from server.clinical.results.models import Assessment
from server.clinical.results.today import stale_before
from server.clinical.worklist.ranking import stale_and_silent
from server.core.patients.models import Patient
from server.core.patients.selectors import patients
from server.core.tenancy.models import Clinic


class Control(models.TextChoices):
    CONTROLLED = "controlled"
    UNCONTROLLED = "uncontrolled", "Not controlled"
    UNDETERMINED = "undetermined"


class Group(models.TextChoices):
    ALL = "all", "All patients"
    CONTROLLED = "controlled", "Controlled by night and at home"
    NIGHT_CONTROLLED = "night-controlled", "Controlled by night"
    NIGHT_UNCONTROLLED = "night-uncontrolled", "Not controlled by night"
    NIGHT_UNDETERMINED = "night-undetermined", "Undetermined by night"
    HOME_CONTROLLED = "home-controlled", "Controlled at home"
    HOME_UNCONTROLLED = "home-uncontrolled", "Not controlled at home"
    HOME_UNDETERMINED = "home-undetermined", "Undetermined at home"
    STALE = "stale", "Stale"
    SILENT = "silent", "Silent"


class State(NamedTuple):
    by_night: Control
    at_home: Control
    stale: bool
    silent: bool

    @property
    def groups(self) -> list[Group]:
        applies = {
            Group.ALL: True,
            Group.CONTROLLED: self.by_night == self.at_home == Control.CONTROLLED,
            Group(f"night-{self.by_night}"): True,
            Group(f"home-{self.at_home}"): True,
            Group.STALE: self.stale,
            Group.SILENT: self.silent,
        }
        return [group for group, is_in in applies.items() if is_in]


Census = dict[UUID, State]  # by patient, in the order of their names


def census(clinic_id: UUID) -> Census:
    """Of the clinic in scope, without its discharged patients.

    A finding counts until it is cleared, however old and even if its alert is put off. An all-clear counts
    only while it is current. The tables are joined here, since row policies mislead the planner.
    """
    stale, silent = stale_and_silent()
    bad_nights, bad_homes = _uncontrolled(clinic_id)
    good_nights, good_homes = _controlled(clinic_id)
    good_nights, good_homes = good_nights - stale, good_homes - stale
    name = Lower(Coalesce(NullIf("name", models.Value("")), "external_id"))
    followed = patients().filter(clinic_id=clinic_id).exclude(status=Patient.Status.DISCHARGED)
    return {
        id: State(
            _control(id, bad_nights, good_nights),
            _control(id, bad_homes, good_homes),
            id in stale,
            id in silent,
        )
        for id in followed.order_by(name, "id").values_list("id", flat=True)
    }


def counts(states: Census) -> dict[str, int]:
    tallies = [(state.groups, count) for state, count in Counter(states.values()).items()]
    return {group.value: sum(count for groups, count in tallies if group in groups) for group in Group}


def members(states: Census, group: Group) -> list[UUID]:
    wanted = {state for state in set(states.values()) if group in state.groups}
    return [id for id, state in states.items() if state in wanted]


def _control(id: UUID, uncontrolled: set[UUID], controlled: set[UUID]) -> Control:
    if id in uncontrolled:
        return Control.UNCONTROLLED
    return Control.CONTROLLED if id in controlled else Control.UNDETERMINED


def _uncontrolled(clinic_id: UUID) -> tuple[set[UUID], set[UUID]]:
    """By night, and at home."""
    assessed = Assessment.objects.filter(clinic_id=clinic_id).values_list("patient_id", flat=True)
    alerted = Alert.objects.filter(clinic_id=clinic_id, closed_at=None).values_list("patient_id", flat=True)
    by_night = assessed.filter(nocturnal_hypertension=Flag.YES).union(
        alerted.filter(kind=Alert.Kind.NOCTURNAL_HYPERTENSION)
    )
    at_home = assessed.filter(Q(high_at_home=True) | Q(low_at_home=True)).union(
        alerted.filter(kind__in=(Alert.Kind.HOME_HYPERTENSION, *URGENT_KINDS))
    )
    return set(by_night), set(at_home)


def _controlled(clinic_id: UUID) -> tuple[set[UUID], set[UUID]]:
    """By night, and at home. Results that lack the newest data, or that a study contradicts, clear nobody."""
    sound = Assessment.objects.filter(clinic_id=clinic_id, error="")
    by_night = sound.filter(nocturnal_hypertension=Flag.NO, study_found_more=False)
    # New nights keep a patient from being stale, and say nothing of their old readings.
    oldest = stale_before(Clinic.objects.get(id=clinic_id).stale_after_days)
    homes: list[tuple[UUID, CuffMeanDocument | None]] = list(
        sound.filter(high_at_home=False).values_list("patient_id", "document__home")
    )
    return set(by_night.values_list("patient_id", flat=True)), {
        id
        for id, home in homes
        if home and home["status"] == Level.NORMAL
        if home["last_at"] and datetime.fromisoformat(home["last_at"]).date() >= oldest
    }
