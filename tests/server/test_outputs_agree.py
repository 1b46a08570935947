"""The portal, its chart, the PDF, REST, CSV, FHIR and the command line give one result."""

import csv
import io
import json
import re
from datetime import timedelta
from html import unescape

import pytest

from algorithms.assessment.metrics import FURTHER_METRICS, METRICS
from algorithms.commands.analyze import main as analyze
from algorithms.documents import AssessmentDocument, NightDocument, value_of
from server.documents.report.summary import KEY_METRICS
from tests.support.clinics import expect
from tests.support.fhir import codes, components, search, valid
from tests.support.pdf import pages
from tests.support.portal import Visitor
from tests.support.samples import (
    BEDTIME,
    ambulatory_study,
    readings_around,
    sync_night,
    sync_untracked_calibration,
    timing_series,
    untracked_calibration,
)
from tests.support.work import at, run_workers

CHANCES = re.compile(r"chance of|probabilit|likely", re.IGNORECASE)


@pytest.fixture(autouse=True)
def _two_days_later():
    with at(BEDTIME + timedelta(days=2)):
        yield


class Outputs:
    """All that is given of a patient with one night, and what `analyze` says of the same files."""

    def __init__(self, patient, capsys, *arguments):
        run_workers()
        clinic, visitor = patient.clinic, Visitor(patient.clinic)
        (self.night,), self.assessment = patient.list("nights"), patient.get("assessment")
        (self.entry,) = expect(200, clinic.api.get("/api/v1/worklist/"))["results"]
        table = clinic.api.get(patient.url("nights.csv").rstrip("/")).getvalue().decode("utf-8-sig")
        (self.row,) = csv.DictReader(io.StringIO(table, newline=""))
        self.fhir = {
            category: fhir_elements(search(clinic, f"Observation?category={category}"))
            for category in ("night", "assessment")
        }
        self.conclusion = search(clinic, "DiagnosticReport")[0]["conclusion"]
        arguments = ["--timezone", "Europe/Berlin", *map(str, arguments)]
        assert analyze([*arguments, "--json"]) == 0
        self.printed = json.loads(capsys.readouterr().out)
        assert analyze(arguments) == 0
        patient_page = visitor.read("patient", patient.id)
        texts = {
            "command line": capsys.readouterr().out,
            "PDF": " ".join(pages(visitor.get("report", patient.id).content)),
            "night's page": visitor.read("night", patient.id, self.night["id"]),
            "patient's page": re.sub(r"<svg.*?</svg>", "", patient_page, flags=re.DOTALL),
            "worklist": visitor.read("worklist"),
            "chart": re.search(r"<title>[^<]* of 2026-03-03, [^<]*", patient_page)[0],
        }
        self.texts = {name: plain(text) for name, text in texts.items()}

    def check(self):
        """Every figure, status and probability is the same in each of them."""
        (night,) = self.printed["nights"]
        assert night == {key: self.night[key] for key in NightDocument.__annotations__}
        assert self.printed["assessment"] == {
            key: self.assessment[key] for key in AssessmentDocument.__annotations__
        }
        assert self.entry["dip_percent"] == self.assessment["dip_percent"]
        assert self.entry["asleep"]["systolic"] == self.assessment["asleep"]["systolic"]
        self.check_csv()
        self.check_fhir(self.night, self.fhir["night"])
        self.check_fhir(self.assessment, self.fhir["assessment"])
        self.check_further_metrics()

    def check_further_metrics(self):
        known = {spec: best(self.night, spec) for spec in METRICS.values()}
        written = {spec: re.escape(spec.written(one)) for spec, one in known.items() if one is not None}
        # The PDF sets its key figures in a row below their labels.
        assert re.search(
            r"\D+".join(written[spec] for spec in KEY_METRICS if spec in written) + "%", self.texts["PDF"]
        )
        for spec in filter(written.get, FURTHER_METRICS):
            labels = {"night's page": spec.label, "command line": spec.phrase.partition("{")[0] or spec.label}
            labels |= {} if spec in KEY_METRICS else {"PDF": spec.label}
            for name, label in labels.items():
                shown = rf"{label}\D*?{written[spec]}(?![.\d])"
                assert re.search(shown, self.texts[name], re.IGNORECASE), (name, spec.key)

    def check_csv(self):
        expected = {spec.key.replace(".", "_"): best(self.night, spec) for spec in METRICS.values()}
        expected["dipping"] = self.night["dipping"]["status"]
        for name, chance in self.night["dipping"]["probabilities"].items():
            expected[f"{name.replace('-', '_')}_probability"] = chance
        for flag in ("nocturnal_hypertension", "isolated_nocturnal_hypertension"):
            expected[flag] = self.night[flag]["status"]
            expected[f"{flag}_probability"] = self.night[flag]["probability"]
        for heading, value in expected.items():
            assert self.row[heading] == ("" if value is None else str(value)), heading
        assert list(self.row.items())[-2:] == [
            ("tracking", self.night["tracking"] or ""),
            ("own_targets", ""),
        ]

    def check_fhir(self, result, elements):
        expected = {spec.fhir_code: best(result, spec) for spec in METRICS.values()}
        expected |= {f"probability-{name}": one for name, one in result["dipping"]["probabilities"].items()}
        expected["probability-hypertension"] = result["nocturnal_hypertension"]["probability"]
        assert {code: elements[code].get("valueQuantity", {}).get("value") for code in expected} == expected
        assert codes(elements["dipping-class"]["valueCodeableConcept"]) == [result["dipping"]["status"]]
        (hypertension,) = codes(elements["nocturnal-hypertension"]["valueCodeableConcept"])
        assert hypertension.removeprefix("hypertension-") == result["nocturnal_hypertension"]["status"]

    def check_written(self, systolic, dip):
        for name, text in self.texts.items():
            assert re.search(rf"(?<![.\d]){re.escape(systolic)}(/| mmHg)", text), name
            assert re.search(rf"(?<![-.\d]){re.escape(dip)}%", text), name


def plain(text):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", text)).replace("\N{MINUS SIGN}", "-").split())


def best(result, spec):
    found = value_of(result, spec)
    return found["value"] if isinstance(found, dict) else found


def fhir_elements(observations):
    """Each Observation and each of its components, by its own code."""
    found = {codes(valid(one)["code"])[-1]: one for one in observations}
    return found | {code: part for one in observations for code, part in components(one).items()}


def saved(path, content):
    path.write_bytes(content)
    return path


@pytest.mark.parametrize(
    ("guideline", "awake", "asleep", "systolic", "hypertension", "dip", "dipping"),
    [
        ("esc-2024", 125, 112.55, "113", "no", "9.96", "non-dipper"),
        ("esc-2024", 133, 119.75, "119.8", "no", "9.96", "non-dipper"),
        ("esc-2024", 119.92, 119.96, "119.96", "no", "-0.03", "riser"),
        ("esc-2024", 154.4, 123.47, "123", "yes", "20.03", "extreme-dipper"),
        ("esc-2024", 150, 120, "120", "yes", "20.0", "dipper"),
        ("aha-acc-2025", 121.94, 109.75, "109.8", "yes", "9.997", "non-dipper"),  # by its diastolic 65
    ],
)
def test_a_study_at_a_limit_reads_the_same_everywhere(
    clinic, patient, tmp_path, capsys, guideline, awake, asleep, systolic, hypertension, dip, dipping
):
    expect(200, clinic.api.patch("/api/v1/clinic/", {"guideline": guideline}, format="json"))
    study = ambulatory_study(awake=awake, asleep=asleep)
    expect(201, patient.import_cuff(study, "ambulatory"))
    file = saved(tmp_path / "study.csv", study)

    outputs = Outputs(patient, capsys, "--ambulatory", file, "--guideline", guideline)

    outputs.check()
    outputs.check_written(systolic, dip)
    night = outputs.night
    assert (night["dipping"]["status"], night["nocturnal_hypertension"]["status"]) == (dipping, hypertension)
    assert night["asleep"]["systolic"]["value"] == pytest.approx(asleep, abs=0.051)


@pytest.mark.parametrize("tracking", ["unproven", "poor"])
def test_a_worn_night_has_probabilities_everywhere_or_nowhere(patient, phone, tmp_path, capsys, tracking):
    sync_night(phone)
    readings, arguments = readings_around(), [saved(tmp_path / "night.csv", timing_series())]
    if tracking == "poor":
        sync_untracked_calibration(phone)
        series, during = untracked_calibration()
        readings += during
        arguments += ["--calibration", saved(tmp_path / "calibration.csv", series)]
    rows = ["time,systolic,diastolic", *(",".join(map(str, one.values())) for one in readings)]
    cuff = saved(tmp_path / "cuff.csv", "\n".join(rows).encode())

    outputs = Outputs(patient, capsys, *arguments, "--device", "ecg-ppg", "--cuff", cuff)

    outputs.check()
    given = tracking != "poor"
    for result in (outputs.night, outputs.assessment):
        flags = (result["nocturnal_hypertension"], result["isolated_nocturnal_hypertension"])
        chances = [*result["dipping"]["probabilities"].values(), *(flag["probability"] for flag in flags)]
        assert (result["tracking"], {chance is not None for chance in chances}) == (tracking, {given})
    texts = outputs.texts | {"FHIR": outputs.conclusion}
    for name in ("command line", "PDF", "night's page", "patient's page", "FHIR"):
        assert bool(CHANCES.search(texts[name])) == given, name
        assert ("poor tracking" in texts[name].lower()) != given, name
    systolic, dip = METRICS["asleep.systolic"], METRICS["dip_percent"]
    outputs.check_written(*(spec.written(best(outputs.night, spec)) for spec in (systolic, dip)))
