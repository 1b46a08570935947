"""What the export holds, in order."""

from collections.abc import Iterable, Iterator
from hashlib import sha256
from itertools import chain

from django.utils import timezone

from server.clinical.overview import overview
from server.clinical.results.selectors import choose_period
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.documents.downloads.tables import cuff_readings_csv, nights_csv
from server.documents.report.pdf import report_pdf
from server.privacy.takeout.archive import Member
from server.privacy.takeout.recordings import recording_members
from server.privacy.takeout.rows import table_members
from server.records.period import Period

README = """\
All that Nightpulse holds about patient {patient_id}
The export began at {time}. It is not encrypted, so keep it as you would a medical record.

report.pdf                   The report on the 14 days up to the newest night.
nights.csv                   Every night, for a spreadsheet.
cuff-readings.csv            Every cuff reading that counts.
cuff-readings-withdrawn.csv  Those that were withdrawn.
windows/                     Each recording's measurements over time.
originals/                   Each recording, byte for byte as it was uploaded.
recordings.json              Each recording's own file name, and what became of its original:
                               whole      it is here
                               partial    it is still being uploaded; what has arrived is here
                               expired    it was deleted after the clinic's retention period
                               abandoned  its upload was never finished, and nothing was kept
                               missing    it failed, and the store does not have its bytes
tables/                      Every row that the database holds about the patient, with the diary,
                             consents and the audit log. Durations are in seconds. A `columns` value
                             is a NumPy .npz file in base64. Hashes of secrets and encrypted
                             copies of API responses are left out.
SHA256SUMS                   Check the other files with `sha256sum -c SHA256SUMS`.

Pressures are in mmHg. Those from a wearable are estimates with a 90% interval. They are not
clinically validated, and are not a diagnosis.
"""


def members(patient: Patient) -> Iterator[Member]:
    sums: list[bytes] = []
    for name, blocks in chain(_readable(patient), table_members(patient), recording_members(patient)):
        yield name, _summed(name, blocks, sums)
    with clinic_scope(patient.clinic_id):
        patient.refresh_from_db()  # fails if they were erased meanwhile, when tables would have read as empty
    yield "SHA256SUMS", sums


def _readable(patient: Patient) -> Iterator[Member]:
    now, ever = timezone.now().astimezone(patient.zone), Period()
    yield "README.txt", [README.format(patient_id=patient.id, time=now.isoformat("T", "seconds")).encode()]
    with clinic_scope(patient.clinic_id):
        report = report_pdf(overview(patient, choose_period(patient)), now)
    yield "report.pdf", [report]
    yield "nights.csv", nights_csv(patient.clinic_id, patient_id=patient.id, period=ever)
    for name, withdrawn in (("cuff-readings.csv", False), ("cuff-readings-withdrawn.csv", True)):
        yield (
            name,
            cuff_readings_csv(patient.clinic_id, patient_id=patient.id, period=ever, withdrawn=withdrawn),
        )


def _summed(name: str, blocks: Iterable[bytes], sums: list[bytes]) -> Iterator[bytes]:
    digest = sha256()
    for block in blocks:
        digest.update(block)
        yield block
    sums.append(f"{digest.hexdigest()}  {name}\n".encode())
