"""Gathers what is stored about a patient into the algorithms' terms, and notes what it took."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any
from uuid import UUID
from zoneinfo import ZoneInfo

from algorithms import evidence, readings
from algorithms.change_points import Basis, ChangePoint
from algorithms.kinds import Purpose
from algorithms.scoring import with_hypnogram
from server.clinical.results.exclusions import NightKey, standing_exclusions
from server.core.patients.models import Patient
from server.records.cuff.models import CuffReading
from server.records.diary.selectors import sleep_periods
from server.records.medication.selectors import medication_changes
from server.records.recordings.hypnograms import hypnograms_by_recording
from server.records.recordings.models import Extraction, Hypnogram


@dataclass(frozen=True)
class StoredEvidence:
    evidence: evidence.Evidence
    inputs: dict[str, Any]  # names every input; `evidence` in it is a digest of the rest
    windows_ids: dict[str, UUID]  # each recording's extraction

    def inputs_of(self, keys: tuple[str, ...]) -> dict[str, Any]:
        """What one result is made of. Its calibration draws on everything, for which the digest stands."""
        return {
            "recordings": [row for row in self.inputs["recordings"] if row["id"] in keys],
            "ambulatory_studies": [key for key in self.inputs["ambulatory_studies"] if key in keys],
            "guideline": self.inputs["guideline"],
            "targets": self.inputs["targets"],
            "evidence": self.inputs["evidence"],
        }


def gather_evidence(patient: Patient, excluded: Iterable[NightKey] | None = None) -> StoredEvidence:
    """`excluded` stands in for the stored exclusions."""
    extractions = list(
        Extraction.objects.filter(patient=patient, recording__duplicate_of=None)
        .select_related("recording")
        .order_by("recording__created_at")
    )
    hypnograms = hypnograms_by_recording(patient)
    cuff_rows = list(
        CuffReading.objects.filter(patient=patient, withdrawn=False).order_by("time", "systolic", "diastolic")
    )
    studies: dict[str, list[CuffReading]] = defaultdict(list)
    for row in cuff_rows:
        if row.study_id:
            studies[str(row.study_id)].append(row)
    gathered = evidence.Evidence(
        timezone=patient.zone,
        recordings=tuple(as_recording(row, hypnograms.get(row.recording_id)) for row in extractions),
        cuff_readings=tuple(row.as_reading() for row in cuff_rows if not row.study_id),
        ambulatory_studies=tuple(_as_study(key, rows, patient) for key, rows in studies.items()),
        diary=sleep_periods(patient),
        guideline=patient.guideline,
        excluded_nights=frozenset(standing_exclusions(patient) if excluded is None else excluded),
        medication_changes=tuple(
            ChangePoint(change.date, Basis.MEDICATION, change.settling_days)
            for change in medication_changes(patient)
        ),
    )
    inputs = {
        "recordings": [
            {
                "id": str(row.recording_id),
                "sha256": row.recording.sha256,
                "algorithm_version": row.algorithm_version,
            }
            for row in extractions
        ],
        "hypnograms": [str(row.id) for row in hypnograms.values()],
        "cuff_readings": [str(row.id) for row in cuff_rows],
        "corrected_readings": {str(row.id): row.version for row in cuff_rows if row.version > 1},
        "ambulatory_studies": list(studies),
        "diary": [[sleep.asleep_at.isoformat(), sleep.awake_at.isoformat()] for sleep in gathered.diary],
        "guideline": gathered.guideline.key,
        "targets": dict(gathered.guideline.targets) or None,
        "medication_changes": [f"{one.date}+{one.settling_days}" for one in gathered.medication_changes],
        "excluded_nights": [[day.isoformat(), source] for day, source in sorted(gathered.excluded_nights)],
    }
    digest = hashlib.sha256(json.dumps(inputs).encode()).hexdigest()
    windows_ids = {str(row.recording_id): row.id for row in extractions}
    return StoredEvidence(gathered, {**inputs, "evidence": digest}, windows_ids)


def _as_study(key: str, rows: Sequence[CuffReading], patient: Patient) -> readings.AmbulatoryStudy:
    """In the zone of its first import, so that a later change of the patient's does not move it."""
    first = min(rows, key=lambda row: row.created_at)
    zone = ZoneInfo(first.timezone) if first.timezone else patient.zone_at(first.created_at)
    return readings.AmbulatoryStudy(key, tuple(row.as_reading() for row in rows), zone)


def as_recording(row: Extraction, hypnogram: Hypnogram | None = None) -> evidence.Recording:
    extraction = row.unpacked()
    return evidence.Recording(
        key=str(row.recording_id),
        extraction=with_hypnogram(extraction, hypnogram.unpacked()) if hypnogram else extraction,
        timezone=row.recording.zone,
        purpose=Purpose(row.recording.purpose),
    )
