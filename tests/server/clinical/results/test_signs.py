"""Low oxygen and simulated fibrillation, from a recording's samples to every output."""

import csv
import io
from datetime import timedelta

import numpy as np
import pytest

from tests.algorithms.waveforms import clock, ecg_wave, heartbeats, ppg_wave, write_edf
from tests.support.clinics import expect
from tests.support.fhir import components, search, valid
from tests.support.pdf import pages
from tests.support.portal import Visitor
from tests.support.samples import BEDTIME, reading
from tests.support.work import at, run_workers
from tests.support.worklist import entries

SECONDS = 4 * 3600


def test_a_night_that_cannot_be_timed_says_why_and_suggests_tests(clinic, patient, phone, tmp_path):
    time_s, beats_s = clock(SECONDS, 125), heartbeats(SECONDS, 80, variation=0.2)
    spo2 = np.interp(clock(SECONDS, 1) % 50, [10, 28, 34, 44], [96, 86, 86, 96]).round()
    signals = {"ECG": ecg_wave(time_s, beats_s), "PPG": ppg_wave(time_s, beats_s + 0.25), "SpO2": spo2}
    with at(BEDTIME + timedelta(hours=10)):
        phone.post_readings(*(reading(BEDTIME + timedelta(minutes=minute)) for minute in (2, 238)))
        phone.upload(write_edf(tmp_path / "night.edf", signals, SECONDS).read_bytes(), filename="night.edf")
        run_workers()
        (night,), assessment, (entry,) = patient.list("nights"), patient.get("assessment"), entries(clinic)
        status = expect(200, phone.api.get("/mobile/v1/status/"))["last_night"]
        table = clinic.api.get(patient.url("nights.csv").rstrip("/")).getvalue().decode("utf-8-sig")
        found = search(clinic, "Observation?component-code=odi3")
        visitor = Visitor(clinic)
        page, report = visitor.read("patient", patient.id), pages(visitor.get("report", patient.id).content)
        night_page, worklist = visitor.read("night", patient.id, night["id"]), visitor.read("worklist")

    expected = {"odi3_per_hour": 72, "t90_percent": 32, "lowest_percent": 86}
    assert night["oximetry"] == assessment["oximetry"] == pytest.approx(expected, abs=2)
    assert (night["usable"], night["irregular_rhythm_percent"]) == (False, 100)
    assert [reason.split(",")[0] for reason in night["reasons"]] == ["The heartbeat was irregular"]
    assert entry["reasons"] == ["irregular-rhythm", "low-oxygen"]
    assert "consider a sleep study" in worklist
    assert "ECG" in status["advice"][0]
    said = " ".join([status["message"], *status["advice"], *assessment["advice"]]).lower()
    assert [word for word in ("snug", "its fit", "in place", "fibrillation", "apnoea") if word in said] == []
    for text in (page, " ".join(" ".join(report).split())):
        assert "Oxygen fell often or stayed low on 1 of 1 night; consider a sleep study." in text
        assert "The heartbeat was irregular on 1 of 1 night; consider an ECG." in text
    assert "Oxygen desaturation index" in night_page
    index = night["oximetry"]["odi3_per_hour"]
    assert next(csv.DictReader(io.StringIO(table)))["oximetry_odi3_per_hour"] == str(index)
    assert [components(valid(one))["odi3"]["valueQuantity"]["value"] for one in found] == [index, index]
