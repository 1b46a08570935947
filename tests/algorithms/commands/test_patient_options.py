from argparse import ArgumentParser

import pytest

from algorithms.commands.patient_options import add_patient_options, read_evidence


@pytest.fixture
def evidence_of(tmp_path):
    def evidence_of(*arguments, **files):
        for option, content in files.items():
            (tmp_path / option).write_text(content)
            arguments += (f"--{option}", str(tmp_path / option))
        add_patient_options(parser := ArgumentParser())
        return read_evidence(parser, parser.parse_args(["--timezone", "Europe/Berlin", *arguments]))

    return evidence_of


@pytest.mark.parametrize(("order", "month"), [("day-first", 4), ("month-first", 3)])
def test_the_date_order_applies_to_cuff_files_and_the_diary(evidence_of, order, month):
    evidence = evidence_of(
        f"--date-order={order}",
        cuff="time,sys,dia\n03/04/2026 08:00,131,84",
        ambulatory="time,sys,dia,asleep\n03/04/2026 08:00,131,84,0",
        diary="asleep_at,awake_at\n03/04/2026 00:30,03/04/2026 07:00",
    )
    assert evidence.cuff_readings[0].time.month == month
    assert evidence.ambulatory_studies[0].readings[0].time.month == month
    assert evidence.diary[0].asleep_at.month == month


def test_many_pulse_only_rows_do_not_hide_a_real_fault(evidence_of, capsys):
    rows = ["2026-03-03 08:00,131,84,", *["2026-03-03 09:00,,,61"] * 30, "2026-03-03 10:00,2047,2047,"]
    evidence_of(cuff="\n".join(["time,sys,dia,pulse", *rows]))
    errors = capsys.readouterr().err
    assert "line 33: systolic 2047" in errors
    assert "skipped 11 more rows" in errors
