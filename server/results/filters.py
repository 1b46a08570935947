"""What the lists of nights and assessments can be narrowed by."""

from typing import Any

from django.db.models import Q
from rest_framework import serializers

from algorithms.assessment.night import Source
from algorithms.assessment.rules import Dipping, Flag
from algorithms.calibration.pooling import Tracking
from server.api.periods import PeriodFilter
from server.api.queries import OfPatientFilter, UpdatedFilter, matching
from server.api.shapes import one_of


class SummaryFilter(PeriodFilter, UpdatedFilter):
    dipping = one_of(Dipping, "Those with this dipping status.", required=False)
    nocturnal_hypertension = one_of(Flag, "Those with this status of the flag.", required=False)


class NightFilter(SummaryFilter):
    source = one_of(Source, "Those from this source.", required=False)  # type: ignore[assignment]
    usable = serializers.BooleanField(required=False, help_text="An excluded night is not usable.")


class ClinicNightFilter(NightFilter, OfPatientFilter):
    pass


class AssessmentFilter(SummaryFilter, OfPatientFilter):
    day = "date of the patient's newest night"
    tracking = one_of(Tracking, "Those with this tracking.", required=False)


def nights_matching(asked: dict[str, Any]) -> Q:
    return matching(asked, "patient", "source", "usable", "nocturnal_hypertension", dipping="dipping_status")


def assessments_matching(asked: dict[str, Any]) -> Q:
    dates = {"from": "newest_night__gte", "to": "newest_night__lte"}
    return matching(asked, "patient", "tracking", "nocturnal_hypertension", dipping="dipping_status", **dates)
