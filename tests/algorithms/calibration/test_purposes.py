import json
from datetime import timedelta

import pytest

from algorithms.calibration.purposes import Labelled, recognise
from algorithms.commands import analyze
from algorithms.kinds import Purpose
from algorithms.readings import CuffReading
from tests.support import samples
from tests.support.samples import BEDTIME

NIGHT, CALIBRATION = Purpose.NIGHT, Purpose.CALIBRATION
EXERCISE = {1: 130, 3: 130, 5: 170, 7: 158, 9: 148, 12: 140}
SETTLING = {1: 152, 4: 138, 7: 133, 10: 130}
CRISIS = {1: 205, 4: 196, 7: 188, 10: 180, 13: 176, 16: 172}


def worn(first, last, purpose=NIGHT, **more):
    return Labelled(BEDTIME.timestamp() + 60 * first, BEDTIME.timestamp() + 60 * last, purpose, **more)


def taken(pressures, **more):
    return [CuffReading(BEDTIME + timedelta(minutes=m), mmhg, 80, **more) for m, mmhg in pressures.items()]


@pytest.mark.parametrize(
    ("readings", "night_from", "expected"),
    [
        (taken(EXERCISE), 150, CALIBRATION),
        (taken(EXERCISE), 22, CALIBRATION),
        (taken({1: 170, 5: 150, 12: 132}), 150, CALIBRATION),
        (taken({1: 130, 3: 131, 5: 133}, calibration=True), 22, CALIBRATION),
        ([], 22, NIGHT),
        (taken(SETTLING), 22, NIGHT),
        (taken(SETTLING), 70, NIGHT),
        (taken({1: 155, 2: 140, 4: 130}), 150, NIGHT),
        (taken(dict.fromkeys(EXERCISE, 130)), 150, NIGHT),
        (taken(EXERCISE, asleep=True), 150, NIGHT),
        (taken(CRISIS), 150, NIGHT),
    ],
)
def test_only_provoked_readings_make_a_short_file_a_calibration(readings, night_from, expected):
    assert recognise([worn(0, 20), worn(night_from, 500)], readings) == [expected, NIGHT]


def test_the_pulse_shows_exercise_in_someone_whose_pressure_stays_high():
    readings = taken({1: 205, 4: 190}, pulse=115) + taken({9: 175, 14: 168}, pulse=78)
    assert recognise([worn(0, 20)], readings) == [CALIBRATION]


def test_the_mornings_piece_of_a_night_stays_with_it():
    assert recognise([worn(-450, -2), worn(0, 20)], taken(SETTLING)) == [NIGHT, NIGHT]


def test_a_whole_night_is_no_calibration_unless_the_clinic_says_so():
    assert recognise([worn(0, 450, CALIBRATION)], []) == [NIGHT]
    assert recognise([worn(0, 450, CALIBRATION, confirmed=True)], []) == [CALIBRATION]
    assert recognise([worn(0, 20, confirmed=True)], taken(EXERCISE)) == [NIGHT]


def test_the_command_line_gives_one_result_however_the_calibration_is_named(tmp_path, capsys):
    series, readings = samples.untracked_calibration(BEDTIME - timedelta(hours=1))
    rows = [",".join(map(str, one.values())) for one in readings + samples.readings_around()]
    (short := tmp_path / "short.csv").write_bytes(series)
    (night := tmp_path / "night.csv").write_bytes(samples.timing_series())
    (cuff := tmp_path / "cuff.csv").write_text("\n".join(["time,systolic,diastolic", *rows]))

    def run(*last):
        common = [night, "--device", "shorts", "--timezone", "UTC", "--cuff", cuff, "--json"]
        assert analyze.main([*map(str, [*common, *last])]) == 0
        output, errors = capsys.readouterr()
        return json.loads(output), errors

    marked, (unmarked, said) = run("--calibration", short)[0], run(short)
    assert unmarked == marked != run(short, "--as-given")[0]
    assert "short.csv: taken as a calibration" in said
