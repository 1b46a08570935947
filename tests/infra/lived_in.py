"""A clinic in use, made and read over HTTP alone, so that any release can be at the other end."""

import csv
import io
from datetime import timedelta

import requests

from algorithms.kinds import DeviceKind
from algorithms.simulation.files import write_patient
from algorithms.simulation.study import Scenario
from tests.infra.launcher import eventually
from tests.support.live import LivePatient
from tests.support.portal import PASSWORD
from tests.support.samples import BEDTIME, ambulatory_study, readings_around, timing_series
from tests.support.signing_in import app_code, key_on

EMAIL = "clinician@clinic.example"
CUT_OFF_AT = BEDTIME + timedelta(days=1)
CUT_OFF_BYTES = 5000
CLINIC_LISTS = ("patients", "alerts", "members", "invitations", "webhooks", "worklist", "assessments")
PATIENT_LISTS = ("nights", "recordings", "cuff-readings", "diary", "medication-changes", "enrolment-codes")
PATIENT_PAGES = ("assessment", "calibration", "consent")


class Browser(requests.Session):
    def submit(self, url, **form):
        self.get(url, timeout=60)
        page = self.post(url, form, headers={"X-CSRFToken": self.cookies["csrftoken"]}, timeout=60)
        assert page.ok, page.text
        return page


class LivedInClinic:
    """`worn` has a week of the wearable, `cuffed` two ambulatory studies, and `syncing` is in mid-upload."""

    def __init__(self, launcher, receiver, folder):
        self.url, self.api_key, self.sent = launcher.url, launcher.create_clinic(), {}
        self.id = self.get("clinic/")["id"]
        self.cursor = self.get("changes/")["cursor"]
        self.webhook = self.post("webhooks/", url=receiver.url, event_types=["recording.processed"])
        self.patients = self.worn, self.cuffed, self.syncing = [
            LivePatient(launcher, device, "Europe/Berlin", self.api_key)
            for device in ("shorts", "bed", "ecg-ppg")
        ]
        self._wear(folder / "worn")
        self._study()
        self._sync(folder / "syncing")
        self._open_account()
        self.settle()
        self.post(f"alerts/{self.all('alerts/')[0]['id']}/acknowledgement/", note="Simulated call")
        first_night = min(self.worn.get("nights")["results"], key=lambda night: night["date"])
        self.post(f"nights/{first_night['id']}/exclusion/", reason="Simulated fever")
        self.settle()

    def request(self, method, route, headers=None, **options):
        url = route if route.startswith("http") else f"{self.url}/api/v1/{route}"
        headers = {"Authorization": f"Bearer {self.api_key}", **(headers or {})}
        response = requests.request(method, url, headers=headers, timeout=60, **options)
        assert response.ok, (route, response.text)
        return response

    def get(self, route):
        return self.request("GET", route).json()

    def post(self, route, **body):
        return self.request("POST", route, json=body).json()

    def all(self, route):
        page = self.get(route)
        return page["results"] + (self.all(page["next"]) if page["next"] else [])

    def fhir(self, query):
        """Every page's resources, by id."""
        found, url = {}, f"{self.url}/fhir/{query}"
        while url:
            bundle = self.get(url)
            found |= {entry["resource"]["id"]: entry["resource"] for entry in bundle.get("entry", [])}
            url = next((link["url"] for link in bundle["link"] if link["relation"] == "next"), None)
        return found

    def recording_ids(self):
        """Of what was `sent`, by the same keys."""
        ids = {(row["patient"], row["filename"]): row["id"] for row in self.all("recordings/")}
        return {key: ids[key] for key in self.sent}

    def settle(self):
        for patient in self.patients:
            patient.settled_recordings()
        deliveries = f"webhooks/{self.webhook['id']}/deliveries/"
        eventually(lambda: all(row["status"] != "pending" for row in self.all(deliveries)))

    def read_everything(self):
        """What the API shows, by route. None of it changes by being read."""
        lists = [f"{name}/" for name in CLINIC_LISTS] + [f"webhooks/{self.webhook['id']}/deliveries/"]
        pages, tables = ["clinic/"], ["nights.csv", "cuff-readings.csv"]
        for patient in self.patients:
            lists += [f"patients/{patient.id}/{name}/" for name in (*PATIENT_LISTS, "assessment/versions")]
            pages += [f"patients/{patient.id}/{name}/" for name in PATIENT_PAGES]
        lists += [f"nights/{night['id']}/versions/" for night in self.all("nights/")]
        pages += [f"recordings/{recording['id']}/windows/" for recording in self.all("recordings/")]
        return {
            **{route: self.all(route) for route in lists},
            **{route: self.get(route) for route in pages},
            **{route: self._table(route) for route in tables},
        }

    def record_medication_change(self):
        """Always the same request, which only the first time may take effect."""
        route, change = f"patients/{self.worn.id}/medication-changes/", {"date": "2026-03-05"}
        once = {"Idempotency-Key": "the medication change"}
        return self.request("POST", route, once, json=change | {"description": "Simulated dose"}).json()

    def _table(self, route):
        return list(csv.DictReader(io.StringIO(self.request("GET", route).content.decode("utf-8-sig"))))

    def _upload(self, patient, path, **metadata):
        patient.upload(path, **metadata)
        self.sent[patient.id, path.name] = path.read_bytes()

    def _import_cuff(self, patient, content, kind):
        form = {"files": {"file": ("cuff.csv", content)}, "data": {"kind": kind}}
        self.request("POST", f"patients/{patient.id}/cuff-imports/", **form)

    def _wear(self, folder):
        scenario = Scenario("nocturnal-hypertension", nights=6, hours=5)
        files, patient = write_patient(folder, scenario, timing_series=True), self.worn
        self.night_files = files.nights
        self.post(f"patients/{patient.id}/consent/", status="given")
        self._import_cuff(patient, files.cuff.read_bytes(), "home")
        self._upload(patient, files.calibration, purpose="calibration")
        for path, night in zip(files.nights, files.study.nights, strict=True):
            self._upload(patient, path)
            entry = {name: time.isoformat() for name, time in vars(night.diary).items()} | {"quality": 7}
            patient.call("PUT", f"/mobile/v1/diary/{night.date}/", patient.token, json=entry)
        self.medication_change = self.record_medication_change()

    def _study(self):
        for day, asleep in ((0, 135), (7, 131)):
            study = ambulatory_study(BEDTIME + timedelta(days=day), asleep=asleep)
            self._import_cuff(self.cuffed, study, "ambulatory")
        self.unspent_code = self.post(f"patients/{self.cuffed.id}/enrolment-codes/")["code"]

    def _sync(self, folder):
        scenario = Scenario(device=DeviceKind.ECG_PPG, nights=1, hours=1, calibration=False)
        self._upload(self.syncing, write_patient(folder, scenario, rate_hz=125).nights[0])
        self.syncing.post_readings(readings_around(CUT_OFF_AT))
        night, metadata = io.BytesIO(timing_series(CUT_OFF_AT)), {"filename": "cut-off.csv"}
        upload = self.syncing.tus.uploader(file_stream=night, chunk_size=CUT_OFF_BYTES, metadata=metadata)
        upload.upload(stop_at=CUT_OFF_BYTES)
        self.cut_off_url = upload.url

    def _open_account(self):
        invitation, self.browser = self.post("invitations/", email=EMAIL, role="clinician"), Browser()
        self.browser.submit(f"{self.url}/invitation/", link=invitation["link"])
        answers = {"name": "Simulated clinician", "password": PASSWORD, "again": PASSWORD}
        self.browser.submit(f"{self.url}/invitation/", invitation=invitation["id"], **answers)
        two_step = f"{self.url}/account/two-step/"
        self.app_key = key_on(self.browser.get(two_step, timeout=60))
        self.browser.submit(two_step, code=app_code(self.app_key), password=PASSWORD)
