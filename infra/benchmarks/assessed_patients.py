"""Simulated patients who go through the services and the workers' jobs, as real ones do."""

from dataclasses import replace
from datetime import timedelta
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import UUID

from django.utils import timezone

from algorithms.evidence import Recording
from algorithms.simulation.study import Scenario, simulate
from algorithms.simulation.tables import write_timing_series
from server.access.credentials.models import Device
from server.core.jobs.models import Job
from server.core.patients.services import create_patient
from server.core.tenancy.scope import clinic_scope
from server.records.cuff.services import add_readings
from server.records.enrolment import enrol_device, issue_enrolment_code
from server.records.medication.services import record_change
from server.records.recordings import uploads
from workers import steps


def add_assessed_patient(clinic_id: UUID, *, profile: str, gain: float, nights: int) -> None:
    """Their last night is recent, and their medication changed half way."""
    scenario = Scenario(profile, nights=nights, first_evening=timezone.localdate() - timedelta(nights + 1))
    study = simulate(scenario, replace(simulate(scenario).patient, gain=gain))
    with clinic_scope(clinic_id):
        patient = create_patient(
            clinic_id=clinic_id,
            external_id=f"{profile}-{gain}",
            name=f"Simulated {profile}",
            timezone=scenario.timezone.key,
        )
        device, _ = enrol_device(code=issue_enrolment_code(patient=patient)[1], kind=scenario.device)
        add_readings(patient=patient, new=study.cuff_readings)
        half_way = scenario.first_evening + timedelta(nights // 2)
        record_change(patient=patient, date=half_way, description="Simulated change", author="Benchmark")
    for recording in study.evidence().recordings:
        _upload(device, recording)
    for kind in (Job.Kind.EXTRACT, Job.Kind.ASSESS):
        with clinic_scope(clinic_id):
            due = list(Job.awaited.filter(kind=kind))
        for job in due:
            steps.run(job)


def _upload(device: Device, recording: Recording) -> None:
    with TemporaryDirectory(prefix="nightpulse-") as folder:
        path = Path(folder, f"{recording.key}.csv")
        write_timing_series(path, recording.extraction, recording.timezone)
        content = path.read_bytes()
    with clinic_scope(device.clinic_id):
        upload = uploads.begin_upload(
            device=device, filename=path.name, size=len(content), purpose=recording.purpose
        )
    uploads.append(recording=upload, offset=0, blocks=[content])
