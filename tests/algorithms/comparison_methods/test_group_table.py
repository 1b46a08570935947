import numpy as np
import pytest

from algorithms.comparison_methods.bed_group import bed_group
from algorithms.comparison_methods.group_table import read_group
from algorithms.errors import InputError
from tests.algorithms.handmade import evidence, night, with_columns


def systolic(timing_ms, length_cm, count):
    return -60 * np.log(timing_ms) + 40 * np.log(length_cm) + 2 * count + 250


@pytest.fixture
def table(tmp_path):
    def table(last_row=""):
        people = [(t, length, count) for t in (150, 220) for length in (50, 70) for count in (4, 6)]
        rows = "".join(f"{t},{length},{count},{systolic(t, length, count)}\n" for t, length, count in people)
        (tmp_path / "group.csv").write_text(f"PAT (ms),Length (cm),ZX,SBP\n{rows}{last_row}")
        return tmp_path / "group.csv"

    return table


def test_a_groups_table_gives_systolic_pressure_where_zero_crossings_were_counted(table):
    counted, uncounted = with_columns(night(), timing_ms=200, zero_crossings=5), night(1)
    found = bed_group(evidence([counted, uncounted], []), group=read_group(table()), length_cm=62)
    assert found.pressures[counted.key].systolic[:, 0] == pytest.approx(systolic(200, 62, 5))
    assert np.isnan(found.pressures[counted.key].mean).all()
    assert "zero crossings" in found.unfitted[uncounted.key]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("200,0.6,5,120", "length_cm 0.6 is outside"),
        ("200,60,,120", "is missing"),
        ("200,60,5,high", "not a number"),
    ],
)
def test_a_doubtful_row_is_refused_with_its_line(table, row, cause):
    with pytest.raises(InputError, match=f"line 10: .*{cause}"):
        read_group(table(row))
