from algorithms.assessment.analysis import analyse
from algorithms.assessment.comparison import compare_periods
from algorithms.assessment.period import assess_period
from algorithms.commands.wording import report
from algorithms.documents import assessment_document, comparison_document, night_document, window_documents
from algorithms.guidelines import ESC_2024
from algorithms.kinds import DeviceKind
from algorithms.windows import Extraction, Windows
from tests.algorithms.handmade import BEDTIME, ZONE, calibration, evidence, night, study, week


def worded(**columns):
    extraction = Extraction(DeviceKind.BED, BEDTIME, 60, Windows.of([15, 30, 45], **columns))
    recording = {"file": "night.edf", "device": "bed", "start": BEDTIME.isoformat(), "seconds": 60}
    recording |= {"warnings": [], "windows": window_documents(extraction, None, ZONE)}
    assessment = assessment_document(assess_period([], ESC_2024))
    return report({"recordings": [recording], "cuff_readings": [], "nights": [], "assessment": assessment})


def test_the_report_gives_the_vital_signs_that_were_measured():
    text = worded(rmssd_ms=[30, 41, 90], skin_temperature_c=[34.2, 34.2, float("nan")], turned=[0, 1, 0])

    assert "Median RMSSD 41 ms, skin 34.2 °C\n    1 turn\n" in text


def test_the_report_counts_no_turns_without_an_accelerometer():
    assert "turn" not in worded(heart_rate_bpm=[60, 60, 60])


def test_the_report_gives_the_metrics_the_trend_and_a_comparison():
    nights = analyse(evidence([*week(4), night(4, hours=3)], calibrated=calibration())).nights
    text = report(
        {
            "recordings": [],
            "cuff_readings": [],
            "nights": [night_document(each) for each in nights],
            "assessment": assessment_document(assess_period(nights, ESC_2024)),
            "comparison": comparison_document(compare_periods(nights[:2], nights[2:], ESC_2024)),
        }
    )

    assert text.count("Timing +19.4% in sleep") == 6
    assert text.count("Trough ") == text.count("ARV ") == text.count("No morning surge") == 5
    assert "Nights by best estimate: dipper 4\n  Trend per week: dip " in text
    assert "Recalibration is due on 2026-05-31" in text
    assert "Change from 2 nights to 2 nights (shorts): dip " in text
    assert text.count("Awake reference: home readings") == text.count("  Nocturnal hypertension: ") == 4


def test_the_report_reads_a_result_of_assessment_version_one():
    nights = analyse(evidence(studies=[study()])).nights
    document = night_document(nights[0])
    assessment = assessment_document(assess_period(nights, ESC_2024))
    result = {"recordings": [], "cuff_readings": [], "nights": [document], "assessment": assessment}
    today = report(result)

    del document["tracking"]

    assert report(result | {"comparison": None}) == today
