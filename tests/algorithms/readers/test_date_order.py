from zoneinfo import ZoneInfo

import pytest

from algorithms.kinds import DeviceKind
from algorithms.readers.recording_file import open_recording
from algorithms.readers.timestamps import DateOrder
from algorithms.readers.timing_series import read_timing_series

UTC = ZoneInfo("UTC")
pytestmark = pytest.mark.parametrize(
    ("order", "month"), [(DateOrder.DAY_FIRST, 4), (DateOrder.MONTH_FIRST, 3)]
)


def test_the_date_order_settles_a_timing_series(tmp_path, order, month):
    path = tmp_path / "series"
    path.write_text("time,timing_ms\n" + "".join(f"03/04/2026 22:10:{at:02},110\n" for at in range(60)))
    series = read_timing_series(path, device=DeviceKind.SHORTS, timezone=UTC, start=None, date_order=order)
    assert series.start.month == month


def test_the_date_order_settles_a_csv_of_waveforms(tmp_path, order, month):
    path = tmp_path / "waveforms"
    path.write_text("time,ECG\n" + "".join(f"03/04/2026 22:10:00.{at:02},{at}\n" for at in range(100)))
    with open_recording(path, UTC, order) as waveforms:
        assert waveforms.start.month == month
