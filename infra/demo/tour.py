"""Takes each simulated patient from enrolment to assessment over HTTP, skipping what is there already."""

from contextlib import closing
from dataclasses import dataclass
from pathlib import Path

import psycopg2

from algorithms.simulation.study import Scenario, Study
from infra.demo import report
from infra.demo.cases import Case
from infra.demo.clinic import Clinic
from infra.demo.home import Home
from infra.demo.patients import NIGHTS, DemoPatient
from infra.demo.state import DemoState
from server.access.credentials.tokens import hash_secret


@dataclass(frozen=True)
class Tour:
    clinic: Clinic
    state: DemoState
    outbox: Path
    database_url: str

    def show(self, patient: DemoPatient) -> str:
        """Returns the patient's id."""
        form = "raw waveforms" if patient.raw_waveforms else "timing series"
        print(
            f"\n{patient.name}: a calibration and {NIGHTS} nights, as {form} from `{patient.device}`",
            flush=True,
        )
        study = patient.study(self.state.first_evening)
        home = self._home(patient, study.scenario)
        if self.clinic.consent(home.patient_id) != "withdrawn":  # as a visitor of the demo may have recorded
            home.sync(study, raw_waveforms=patient.raw_waveforms)
        print(report.comparison(self.clinic.settled_assessment(home.patient_id), study.truth), flush=True)
        return home.patient_id

    def play(self, case: Case) -> str:
        """Returns the patient's id."""
        print(f"\nSimulated {case.title}: {case.summary}", flush=True)
        study = case.study(self.state.first_evening)
        home = self._home(case, study.scenario)
        if case.external_id not in self.state.finished_cases:
            case.history(home, study)
            self.clinic.settled_assessment(home.patient_id)
            if case.days_silent:
                backdate_device(self.database_url, token=home.phone.api.token, study=study)
            self.state.finished_cases.append(case.external_id)
            self.state.save()
        print(report.outcome(self.clinic.settled_assessment(home.patient_id)), flush=True)
        return home.patient_id

    def _home(self, patient: DemoPatient | Case, scenario: Scenario) -> Home:
        patient_id = self.clinic.find_or_add(
            external_id=patient.external_id, name=patient.name, timezone=scenario.timezone
        )
        if self.clinic.consent(patient_id) == "not-recorded":
            self.clinic.record_consent(patient_id)
        return Home(self.clinic, self.state, patient_id, scenario.device, self.outbox)


def backdate_device(database_url: str, *, token: str, study: Study) -> None:
    """Makes the device enrolled when its study began, and last heard from when it ended.

    The demo's only write to the database: the server stamps a sync itself, so none can be sent as past.
    """
    first, *_, last = study.courses.values()
    secret_hash = hash_secret(token)
    with closing(psycopg2.connect(database_url)) as connection, connection, connection.cursor() as cursor:
        # Row-level security binds this too: the token shows its own row, and that names the clinic.
        cursor.execute("SELECT set_config('nightpulse.credential', %s, true)", [secret_hash])
        cursor.execute(
            "SELECT set_config('nightpulse.clinic', clinic_id::text, true) FROM credentials_device"
        )
        cursor.execute(
            "UPDATE credentials_device SET created_at = %s, last_sync_at = %s WHERE secret_hash = %s",
            [first.start, last.instant(last.seconds), secret_hash],
        )
