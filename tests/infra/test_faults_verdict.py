"""The verdict of `make faults` can fail, in each way that it claims to check."""

from dataclasses import replace

import pytest

from infra.faults.ledger import Account, Ledger, Upload, reading_of
from infra.faults.receiver import FAILED, PROCESSED
from infra.faults.verdict import Listing, Outcome, judge_end
from tests.support.samples import reading

NIGHT, WINDOW = {"date": "2026-03-03", "usable": True}, {"timing_ms": 200.0}
ANALYSIS = {"cuff_readings": [reading()], "nights": [NIGHT], "recordings": [{"windows": [WINDOW]}]}
UPLOAD = Upload("night", size=10, sha256="sent", acknowledged=10)
RECORDING = {"id": "night", "received": 10}
LISTING = Listing([RECORDING], [reading()], [NIGHT | {"id": "added by the API"}])
OUTCOME = Outcome("done", None, "sent", extractions=1, events=[PROCESSED], windows=[WINDOW])


def verdict(listing=LISTING, outcome=OUTCOME, upload=UPLOAD):
    account = Account("patient", ANALYSIS, [upload], [reading_of(reading())])
    return " ".join(judge_end(account, listing, [outcome]))


def test_a_sound_run_passes():
    assert verdict() == ""


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [
        ({"recordings": [RECORDING | {"received": 9}]}, "9 of 10 acknowledged bytes"),
        ({"recordings": []}, "is gone"),
        ({"recordings": [RECORDING, {"id": "other", "received": 1}]}, "did not send"),
        ({"readings": []}, "lost 1 acknowledged readings"),
        ({"readings": [reading(), reading()]}, "1 readings that are repeated"),
        ({"nights": [NIGHT, NIGHT]}, "a night that is repeated"),
        ({"nights": []}, "other nights"),
        ({"nights": [NIGHT | {"usable": False}]}, "other nights"),
    ],
)
def test_a_loss_or_a_repeat_in_the_lists_fails(damage, complaint):
    assert complaint in verdict(listing=replace(LISTING, **damage))


@pytest.mark.parametrize(
    ("damage", "complaint"),
    [
        ({"downloaded_sha256": "other"}, "other bytes"),
        ({"status": "failed"}, "is failed and not done"),
        ({"extractions": 2}, "2 extractions"),
        ({"events": [PROCESSED, PROCESSED]}, "was announced as"),
        ({"windows": [{"timing_ms": 200.1}]}, "other windows"),
    ],
)
def test_a_recording_that_ends_otherwise_than_undisturbed_fails(damage, complaint):
    assert complaint in verdict(outcome=replace(OUTCOME, **damage))


def test_a_poisoned_recording_must_fail_with_its_cause():
    poisoned, nightless = replace(UPLOAD, poisoned=True), replace(LISTING, nights=[])
    failed = Outcome("failed", "processing crashed 5 times", "sent", 0, [FAILED], [])
    assert verdict(nightless, failed, poisoned) == ""
    assert "cause" in verdict(nightless, replace(failed, error=None), poisoned)
    assert "is done and not failed" in verdict(LISTING, OUTCOME, poisoned)


def test_an_offset_that_goes_back_and_a_500_are_violations_but_an_outage_is_none():
    ledger, upload = Ledger(), replace(UPLOAD)
    ledger.note_offset(upload, 10)
    for status in (None, 503):
        ledger.note_setback("a read", status)
    assert ledger.violations == []
    ledger.note_offset(upload, 9)
    ledger.note_setback("a read", 500)
    assert ledger.violations == ["Upload night went back from 10 to 9.", "The answer to a read was 500."]
