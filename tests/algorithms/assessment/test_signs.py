import numpy as np
import pytest

from algorithms.assessment.analysis import analyse
from algorithms.assessment.current import assess_current
from algorithms.assessment.stored import night_from_state, night_to_state
from algorithms.change_points import Basis, ChangePoint
from algorithms.documents import NightDocument, night_document, read_document
from algorithms.windows import Windows
from tests.algorithms.handmade import assessment_of, evidence, night, only_night, part, with_columns

UNKNOWN = {"odi3_per_hour": None, "t90_percent": None, "lowest_percent": None}


def desaturating(worn, every=4, low_s=3):
    """Asleep, one in `every` windows has a desaturation. Awake, all look far worse."""
    windows = worn.extraction.windows
    asleep = windows.asleep == 1
    return with_columns(
        worn,
        spo2_s=15,
        desaturations=np.where(asleep, np.arange(len(windows)) % every == 0, 1),
        low_spo2_s=np.where(asleep, low_s, 15),
        lowest_spo2_percent=np.where(asleep, 84, 60),
    )


def test_oxygen_counts_sleep_alone_and_needs_no_cuff():
    document = only_night(evidence([desaturating(night())], readings=[]))
    assert not document["usable"]
    expected = {"odi3_per_hour": 60, "t90_percent": 20, "lowest_percent": 84}
    assert document["oximetry"] == pytest.approx(expected, abs=0.2)


def test_files_that_overlap_count_their_shared_hours_once():
    worn = night()
    worn = with_columns(worn, irregular_rhythm=np.abs(worn.extraction.windows.centre_s / 3600 - 4) < 1)
    document = only_night(evidence([part(worn, 0, 5), part(worn, 3, 8)], readings=[]))
    assert document["irregular_rhythm_percent"] == pytest.approx(25, abs=0.2)


def test_a_few_minutes_do_not_stand_for_a_night():
    worn = desaturating(night())
    few = np.where(np.abs(worn.extraction.windows.centre_s - 9000) < 600, 1, np.nan)
    document = only_night(evidence([with_columns(worn, spo2_s=15 * few, irregular_rhythm=few)]))
    assert (document["oximetry"], document["irregular_rhythm_percent"]) == (UNKNOWN, None)


def test_a_night_stored_without_them_reads_as_unknown():
    (stored,) = analyse(evidence([night()])).nights
    state, document = night_to_state(stored), night_document(stored)
    for name in ("odi3_per_hour", "t90_percent", "lowest_spo2_percent", "irregular_rhythm_percent"):
        del state["metrics"][name]
    del document["oximetry"], document["irregular_rhythm_percent"]
    for read in (night_document(night_from_state(state)), read_document(NightDocument, document)):
        assert (read["oximetry"], read["irregular_rhythm_percent"]) == (UNKNOWN, None)


@pytest.mark.parametrize(("every", "low_s", "seen"), [(17, 1, False), (15, 0, True), (100, 2, True)])
def test_frequent_falls_or_a_long_low_spell_are_a_sign(every, low_s, seen):
    signs = assessment_of(evidence([desaturating(night(), every, low_s), night(1)]))["signs"]
    assert signs == [{"sign": "low-oxygen", "nights": 1, "among": 1}] * seen


def test_one_irregular_night_is_a_sign_that_outlasts_a_change():
    known = evidence([with_columns(night(day), irregular_rhythm=day == 0) for day in range(3)])
    nights = analyse(known).nights
    change = ChangePoint(nights[1].date, Basis.DETECTED)
    assessment = assess_current(nights, [change], [], known.guideline, today=nights[-1].date)
    assert [(seen.sign, seen.nights, seen.among) for seen in assessment.signs] == [("irregular-rhythm", 1, 3)]
    assert assessment.advice[0].startswith("Consider an ECG")


@pytest.mark.parametrize(("irregular_h", "cause"), [(8, "irregular"), (1, "usable signal")])
def test_an_untimed_night_is_blamed_on_its_main_cause(irregular_h, cause):
    worn = night()
    irregular = np.where(worn.extraction.windows.centre_s < 3600 * irregular_h, 1, np.nan)
    known = evidence([with_columns(worn, timing_ms=np.nan, irregular_rhythm=irregular)])
    (reason,) = only_night(known)["reasons"]
    assert cause in reason
    assert ("its fit" in " ".join(assessment_of(known)["advice"])) == (cause != "irregular")


def test_windows_made_without_the_newer_columns_leave_them_unmeasured():
    windows = night().extraction.windows
    names = list(vars(windows))
    released = Windows(*(getattr(windows, name) for name in names[: names.index("zero_crossings") + 1]))
    assert np.isnan([released.irregular_rhythm, released.desaturations]).all()
