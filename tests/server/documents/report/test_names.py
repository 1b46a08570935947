from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from datetime import UTC, datetime

import numpy as np
import pypdfium2
import pytest

from server.clinical.overview import overview
from server.core.patients.models import Patient
from server.core.tenancy.scope import clinic_scope
from server.documents.report.pdf import report_pdf
from server.documents.report.typesetting import Typeset
from server.records.period import Period
from tests.support.pdf import missing_glyphs, pages

# Each says "simulated patient" or "test patient".
NAMES = [
    "Bệnh nhân mô phỏng",
    "Δοκιμαστικός ασθενής",
    "Тестовый пациент",
    "مريض للاختبار",
    "مَرِيض تجريبي",
    "بیمار آزمایشی",
    "ٹیسٹ مریض",
    "מטופל לדוגמה",
    "परीक्षण रोगी",
    "পরীক্ষা রোগী",
    "சோதனை நோயாளி",
    "పరీక్ష రోగి",
    "ಪರೀಕ್ಷಾ ರೋಗಿ",
    "പരീക്ഷണ രോഗി",
    "પરીક્ષણ દર્દી",
    "ਟੈਸਟ ਮਰੀਜ਼",
    "ପରୀକ୍ଷା ରୋଗୀ",
    "පරීක්ෂණ රෝගියා",
    "ผู้ป่วยจำลอง",
    "ຄົນເຈັບທົດລອງ",
    "អ្នកជំងឺសាកល្បង",
    "စမ်းသပ် လူနာ",
    "模拟患者",
    "模擬病人",
    "テスト患者さん",
    "모의 환자",
    "Փորձնական հիվանդ",
    "სატესტო პაციენტი",
    "የሙከራ ታካሚ",
]


@pytest.fixture
def report_of(patient):
    with clinic_scope(patient.clinic.id):
        known = overview(Patient.objects.select_related("clinic").get(id=patient.id), Period())

    def report_of(name):
        named = Patient(name=name, external_id="SIM-1", timezone="UTC", clinic=known.patient.clinic)
        return report_pdf(replace(known, patient=named), datetime(2026, 3, 5, tzinfo=UTC))

    return report_of


def test_names_in_every_script_are_intact_even_when_reports_are_made_at_once(report_of):
    with ThreadPoolExecutor(4) as threads:
        reports = list(threads.map(report_of, NAMES))
    for name, report in zip(NAMES, reports, strict=True):
        (text,) = pages(report)
        assert name in text
        assert "SIM-1 Page 1 of 1" in text
        assert not missing_glyphs(report), name


def test_a_shaped_name_is_seen_as_well_as_extracted(report_of):
    def picture(name):
        with pypdfium2.PdfDocument(report_of(name)) as document:
            return bytes(document[0].render().buffer)

    assert picture("مريض") == picture("مريض") != picture("مريظ")


@pytest.mark.parametrize("name", ["تجريبي آ", "ନିର୍ଦ୍ଦୁଷ୍ଟୁ", "ស្ត្រី", "น้ำที่ปู่"])
def test_no_dot_or_vowel_sign_is_cut_off_an_outline(name):
    drawn = Typeset("outline.typ", {"text": name, "size_pt": 16, "fonts": ["Noto Sans"]})
    with pypdfium2.PdfDocument(drawn.export("pdf")) as document:
        ink = np.array(document[0].render(scale=3, grayscale=True).to_numpy()) < 255
    assert ink.sum() == ink[1:-1, 1:-1].sum() > 0


def test_a_long_name_stays_searchable(report_of):
    name = "Simulated-patient-of-a-very-long-double-barrelled-name"
    assert name in pages(report_of(name))[0]


def test_a_character_that_no_font_has_stands_as_its_code_point(report_of):
    report = report_of("Simulated ཀ\x07")
    assert "Simulated [U+0F40][U+0007]" in pages(report)[0]
    assert not missing_glyphs(report)


def test_the_check_for_missing_glyphs_finds_one(report_of, monkeypatch):
    monkeypatch.setattr("server.documents.report.text.has_glyph", lambda character: True)
    assert missing_glyphs(report_of("Simulated ཀ")) == 1


@pytest.mark.parametrize("name", ['#pagebreak() *a* $b$ "c" \\', "<b>&amp;</b> // ] @x"])
def test_markup_stays_text(report_of, name):
    assert name in pages(report_of(name))[0]


def test_a_direction_override_turns_nothing_round(report_of):
    assert "Simulated patient" in pages(report_of("Simulated \u202epatient"))[0]
