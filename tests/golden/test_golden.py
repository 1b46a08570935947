"""`reprocess` reruns only results of another version, so a result may not change unless its version does."""

import pytest

from tests.golden.cases import CASES
from tests.golden.record import FILES, RefusedError, changes, read, record, run

SIMULATOR, ALGORITHM = "algorithms/simulation/waves.py", "algorithms/signals/ppg.py"


@pytest.mark.parametrize(("algorithm", "name"), [(each, name) for each in CASES for name in CASES[each]])
def test_a_version_gives_the_results_on_record_for_it(algorithm, name):
    recorded, found = read(FILES[algorithm]).get(name), run(CASES[algorithm][name])
    assert recorded, f"{FILES[algorithm].name} lacks this case: run `make golden`."
    assert not changes(algorithm, "input", recorded, found), (
        "The simulator or the case has changed, which needs no new version: run `make golden`."
    )
    assert not changes(algorithm, "output", recorded, found), (
        f"A result has changed: raise {algorithm.upper()}_VERSION in algorithms/versions.py, "
        "then run `make golden`."
    )


def night(given=1.0, **output):
    return {"night": {"input": {"timing": given}, "output": {"dip": [9.96], "status": "non-dipper"} | output}}


@pytest.fixture
def on_record(tmp_path):
    path = tmp_path / "assessment-7.json"
    record("assessment", path, night(), edited=lambda: [ALGORITHM])
    return path


@pytest.mark.parametrize(
    "change", [{"dip": [9.97]}, {"dip": [None]}, {"dip": []}, {"status": "dipper"}, {"new": None}], ids=str
)
def test_recording_refuses_another_output_for_the_same_input(on_record, change):
    with pytest.raises(RefusedError, match="Raise ASSESSMENT_VERSION"):
        record("assessment", on_record, night(**change), edited=list)
    assert read(on_record) == night()


def test_recording_adds_a_case_and_overlooks_a_last_digit(on_record):
    added = {"another": night(2.0)["night"]}
    record("assessment", on_record, night(dip=[9.96001]) | added, edited=list)
    assert read(on_record) == night() | added


def test_a_new_input_is_recorded_only_while_the_algorithms_are_untouched(on_record):
    changed = night(2.0, dip=[12.0])
    with pytest.raises(RefusedError, match=ALGORITHM):
        record("assessment", on_record, changed, edited=lambda: [SIMULATOR, ALGORITHM])
    assert read(on_record) == night()
    record("assessment", on_record, changed, edited=lambda: [SIMULATOR])
    assert read(on_record) == changed
