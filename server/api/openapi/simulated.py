"""The values in the examples. They are made up, and tell of one simulated patient's night.

A key is a field's name, after any enclosing fields or after its component. A tuple holds alternatives,
of which the first that fits the field's type is taken.
"""

from typing import Any

PATIENT = "00000000-0000-4000-8000-000000000001"
OTHER_ID = "00000000-0000-4000-8000-000000000002"
SITE = "https://nightpulse.clinic.example"
MORNING = "2026-03-04T07:15:00+01:00"
BEDTIME, RISING = "2026-03-03T23:00:00+01:00", "2026-03-04T06:45:00+01:00"

BY_FORMAT = {
    "uuid": OTHER_ID,
    "date": "2026-03-03",
    "date-time": MORNING,
    "email": "clinician@clinic.example",
    "uri": f"{SITE}/",
}
BY_TYPE: dict[str, Any] = {"string": "Simulated", "integer": 1, "number": 1.0, "boolean": False, "object": {}}
BY_MEDIA_TYPE = {
    "application/pdf": "%PDF-1.7 (the report of Simulated patient)",
    "application/zip": "PK (all data of Simulated patient)",
    "application/octet-stream": "time,timing_ms\n2026-03-03T23:00:00+01:00,212.4\n",
    "application/offset+octet-stream": "time,timing_ms\n2026-03-03T23:00:00+01:00,212.4\n",
}


def _estimate(value: float, margin: float) -> dict[str, float]:
    return {"value": value, "low": value - margin, "high": value + margin}


PEOPLE = {
    **dict.fromkeys(("patient", "patient_id", "Patient.id"), PATIENT),
    **dict.fromkeys(("Patient.name", "patient_name"), "Simulated patient"),
    **dict.fromkeys(("Clinic.name", "clinic"), "Simulated clinic"),
    **dict.fromkeys(("changed_by", "excluded_by", "invited_by", "recorded_by", "attached_by"), "Clinician"),
    **dict.fromkeys(("Member.name", "acknowledged_by"), "Clinician"),
    "Erasure.status": "deleting",
    "Patient.email": "patient@home.example",
    "Patient.responsible": None,
    "Patient.birth_date": "1958-04-03",
    "PatientImport.file": "id,name\nSIM-0002,Simulated patient\n",
    "external_id": "SIM-0001",
    "timezone": "Europe/Berlin",
    "role": "clinician",
    **dict.fromkeys(("Consent.status", "OwnConsent.status", "consent.status"), "given"),
    **dict.fromkeys(("retention_days", "Retention.days"), 365),
}
CREDENTIALS = {
    **dict.fromkeys(("key", "token", "secret", "cursor", "code"), "SIMULATED"),
    "retry_key": "SIMULATED-00000000000000000000000000",
    "ApiKey.name": "Records system",
    "hint": "SIMUL",
    "scopes": ["read"],
    "requests_per_minute": 600,
    "ApiKey.expires_at": None,
    "expires_at": "2026-03-11T07:15:00+01:00",
    "qr_svg": '<svg xmlns="http://www.w3.org/2000/svg"/>',
    "Webhook.url": "https://records.clinic.example/nightpulse",
    "WebhookWithSecret.url": "https://records.clinic.example/nightpulse",
    "Change.url": f"{SITE}/api/v1/nights/{OTHER_ID}/",
    "Change.type": "night",
    "link": f"{SITE}/#SIMULATED",
    "enabled": True,
    "Delivery.status": "delivered",
    "DeliveryAttempt.status": 204,
    "duration_ms": 85,
    "AuditActor.label": "Clinician (clinician@clinic.example)",
    "AuditEntry.action": "GET /clinics/{clinic_id}/patients/{patient_id}/",
    "AuditEntry.object_id": PATIENT,
    "AuditEntry.patients": [PATIENT],
    "AuditEntry.status": 200,
    "AuditEntry.address": "192.0.2.1",
    "data": {"clinic_id": OTHER_ID, "patient_id": PATIENT, "recording_id": OTHER_ID},
}
RECORDS = {
    "file": f"time,systolic,diastolic,pulse\n{MORNING},132,84,64\n",
    "filename": "simulated-night.edf",
    "HypnogramFile.file": "seconds,stage\n0,W\n900,N2\n7200,5\n",
    "Hypnogram.filename": "simulated-stages.csv",
    "stage_codes": "5=R",
    **dict.fromkeys(("size", "received"), 28_800_000),
    "sha256": "0" * 64,
    "Recording.status": "done",
    **dict.fromkeys(("device", "Device.kind", "instrument"), "ecg-ppg"),
    "channels": {"PPG": "Pleth"},
    "seconds": 27_900,
    "clock_error": 0,
    **dict.fromkeys(("start", "asleep_at"), BEDTIME),
    **dict.fromkeys(("end", "awake_at"), RISING),
    "pulse": 64,
    "Correction.systolic": 134,
    "CuffReading.asleep": None,
    **dict.fromkeys(("quality", "mood", "alertness"), 7),
    "nap_minutes": 0,
    "food_and_drink": "Simulated: tea at 20:00",
    "description": "Simulated change: the dose moves to the evening",
    "reason": "Simulated reason",
    "note": "Simulated note",
    "text": "SIM-0001",
    **{"high_systolic": 180, "high_diastolic": 110, "low_systolic": 90, "low_pulse": 40, "high_pulse": 130},
    "stale_after_days": 30,
    "urgent_message": "Simulated: rest, repeat the reading, and call the clinic.",
    "finding": "208/125 mmHg, pulse 64 (3 Mar 2026, 22:40)",
    "excess": 28,
    **dict.fromkeys(("ReadingOutcomes.message", "CorrectedReading.message", "ImportReport.message"), None),
}
RESULTS = {
    "systolic": (132, _estimate(113, 8)),
    "diastolic": (84, _estimate(68, 6)),
    "mean": _estimate(83, 6),
    "awake.systolic": _estimate(131, 5),
    "awake.diastolic": _estimate(83, 4),
    "awake.mean": _estimate(99, 4),
    "dip_percent": _estimate(13.5, 6),
    **{
        f"{change}.{figure}": _estimate(-1, 4)
        for change in ("difference", "per_week")
        for figure in (
            *("awake.systolic", "awake.diastolic", "asleep.systolic", "asleep.diastolic"),
            "dip_percent",
        )
    },
    "daytime_systolic": _estimate(138, 6),
    "daytime_diastolic": _estimate(87, 5),
    "daytime_dip_percent": _estimate(18.1, 6),
    "trough": _estimate(106, 9),
    "morning_surge": _estimate(22, 10),
    "morning_surge_basis": "cuff",
    **dict.fromkeys(("sd", "arv"), _estimate(7, 3)),
    "above_threshold_percent": _estimate(20, 15),
    **dict.fromkeys(("slope", "population_slope"), _estimate(-1.5, 0.5)),
    **dict.fromkeys(("status", "dipping", "nocturnal_hypertension"), "undetermined"),
    "probabilities": {"riser": 0.0, "non-dipper": 0.27, "dipper": 0.69, "extreme-dipper": 0.04},
    "probability": 0.3,
    "isolated_nocturnal_hypertension.probability": 0.15,
    **dict.fromkeys(("nights_by_class.riser", "nights_by_status.riser"), 0),
    **dict.fromkeys(("nights_by_class.extreme-dipper", "nights_by_status.extreme-dipper"), 0),
    "nights_by_class.dipper": 2,
    **dict.fromkeys(("nights_used", "nights_compared.before", "nights_compared.after"), 3),
    "tracking": "unproven",
    "source": "wearable",
    **dict.fromkeys(("usable", "comparable", "enrolled", "Window.asleep"), True),
    "from": "2026-02-18",
    "recalibration_date": "2026-03-31",
    "heart_rate_dip_percent": 12.5,
    **{"odi3_per_hour": 3.2, "t90_percent": 0.4, "lowest_percent": 89, "irregular_rhythm_percent": 0},
    "timing_change_percent": 6.1,
    "Window.time": "2026-03-04T02:30:15+01:00",
    "timing_ms": 212.4,
    "heart_rate_bpm": 58.0,
    "rmssd_ms": 41.0,
    "breathing_per_min": 13.5,
    "spo2_percent": 96.0,
    "pose": "supine",
    "diary": [[BEDTIME, RISING]],
    "algorithm_version": "1",
}
AGREEMENT = {
    "PairedAwake.readings": 4,
    **{"PairedFigures.dipping": "dipper", "PairedFigures.nocturnal_hypertension": "no"},
    **dict.fromkeys(("devices.nights", "nights_scored"), 40),
    **dict.fromkeys(("DeviceAgreement.patients", "patients_scored"), 14),
    **{"bias": 0, "rmse": 10, "limits_of_agreement": {"low": -20, "high": 20}, "mean_interval_width": 28},
    **{"coverage_percent": 84, "widened_coverage_percent": 90, "against_baseline": "undetermined"},
    **{
        "present.nights": 20,
        "absent.nights": 20,
        "agreed": 8,
        "disagreed": 1,
        "ClassCounts.undetermined": 11,
    },
    **dict.fromkeys(("value_agreed", "baseline_agreed"), 14),
}
NOTHING_TO_TELL: dict[str, Any] = dict.fromkeys(
    (
        *("next", "error", "reasons", "notes", "warnings", "advice", "skipped", "rejected", "exclusion"),
        *("revoked_at", "used_at", "closed_at", "closed_as", "duplicate_of", "study", "upload_url"),
        *("corrected_readings", "excluded_nights", "ambulatory_studies", "r_to_ejection_ms"),
        *("skin_temperature_c", "disabled_reason", "paused_until", "previous_secret_expires_at", "cause"),
        *("next_attempt_at", "closed_by", "closing_note", "earlier_acknowledgements"),
        "original_deleted_at",
    ),
    (None, [], "", {}),
)
BY_FIELD: dict[str, Any] = {**PEOPLE, **CREDENTIALS, **RECORDS, **RESULTS, **AGREEMENT, **NOTHING_TO_TELL}
