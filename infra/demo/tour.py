"""Takes each simulated patient from enrolment to assessment over HTTP, skipping what is there already."""

from dataclasses import dataclass
from pathlib import Path

from algorithms.simulation.study import Scenario
from infra.demo import report
from infra.demo.backdating import backdate_device
from infra.demo.cases import Case
from infra.demo.clinic import Clinic
from infra.demo.home import Home
from infra.demo.patients import NIGHTS, DemoPatient
from infra.demo.state import DemoState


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
