from contextlib import ExitStack
from datetime import time

import edfio
import numpy as np
import pytest

from algorithms.errors import InputError
from algorithms.readers.edf import EdfFile
from tests.algorithms.waveforms import clock, noise, overwrite, write_edf, write_with_gap

FAST, SLOW = noise(clock(60, 200), 1), 50 + noise(clock(60, 50), 5)


@pytest.fixture
def opened():
    with ExitStack() as stack:
        yield lambda path: EdfFile(stack.enter_context(path.open("rb")))


@pytest.fixture
def path(tmp_path):
    return write_edf(tmp_path / "night", {"fast": FAST, "slow": SLOW}, 60)


@pytest.mark.parametrize("bdf", [False, True])
@pytest.mark.parametrize("record_s", [0.1, 1, 30, 60])
def test_a_slice_holds_the_physical_values_at_each_channels_rate(tmp_path, opened, bdf, record_s):
    signals = {"fast": FAST, "slow": SLOW}
    file = opened(write_edf(tmp_path / "night", signals, 60, bdf=bdf, data_record_duration=record_s))

    fast, slow = (file.read(channel, 10.26, 43.52) for channel in file.channels)

    assert (fast.rate_hz, slow.rate_hz, fast.start_s) == pytest.approx((200, 50, 10.26))
    np.testing.assert_allclose(fast.values, FAST[2052:8704], atol=1e-3)
    np.testing.assert_allclose(slow.values, SLOW[513:2176], atol=1e-3)


def test_a_start_between_seconds_is_kept(tmp_path, opened):
    path = write_edf(
        tmp_path / "night", {"fast": FAST}, 60, starttime=time(22, 30, 5, 250_000), annotations=[]
    )

    assert opened(path).start.isoformat() == "2026-03-03T22:30:05.250000"


@pytest.mark.parametrize("declared", [b"-1      ", b"60      "])
def test_a_file_cut_off_by_a_dead_battery_gives_its_whole_records(path, opened, declared):
    overwrite(path, 236, declared)
    path.write_bytes(path.read_bytes()[:-700])

    file = opened(path)

    assert file.seconds == 58
    assert "cut off" in file.warnings[0]
    np.testing.assert_allclose(file.read(file.channels[0], 0, 60).values, FAST[: 58 * 200], atol=1e-3)


def test_a_gap_is_kept_as_missing_samples(tmp_path, opened):
    file = opened(write_with_gap(tmp_path / "night", {"fast": FAST}, 60, after_s=20, gap_s=15))

    values = file.read(file.channels[0], 0, 75).values

    assert file.seconds == 75
    np.testing.assert_allclose(values, np.insert(FAST, 4000, np.full(3000, np.nan)), atol=1e-3)


def test_channels_of_different_rates_resume_together_after_a_gap(tmp_path, opened):
    file = opened(
        write_with_gap(tmp_path / "night", {"fast": FAST, "slow": SLOW}, 60, after_s=20, gap_s=7.013)
    )

    fast, slow = (file.read(channel, 22, 40) for channel in file.channels)

    assert np.isnan(fast.values).sum() / 200 == np.isnan(slow.values).sum() / 50


def test_records_that_go_back_in_time_are_refused(tmp_path, opened):
    with pytest.raises(InputError, match=r"record 21 .* goes back in time"):
        opened(write_with_gap(tmp_path / "night", {"fast": FAST}, 60, after_s=20, gap_s=-5))


def test_a_broken_short_date_is_made_good_by_the_full_one(path, opened):
    overwrite(path, 168, b"42.00.00")

    assert opened(path).start.isoformat() == "2026-03-03T22:30:00"


@pytest.mark.parametrize(
    ("position", "text", "cause"),
    [
        (252, b"many", "number of signals is 'many'"),
        (252, b"9999", "ends inside its EDF header"),
        (244, b"0       ", "record duration is '0'"),
        (256 + 2 * 216, b"-5      ", "number of samples"),
        (256 + 2 * 216, b"99999999", "no complete data record"),
    ],
)
def test_a_damaged_header_is_refused_by_cause(path, opened, position, text, cause):
    overwrite(path, position, text)

    with pytest.raises(InputError, match=cause):
        opened(path)


@pytest.mark.parametrize(
    "name", ["short_psg.edf", "short_psg.bdf", "test_subsecond.edf", "two_ecg_quarter_second_records.edf"]
)
def test_files_from_other_software_read_as_edfio_reads_them(datasets, opened, name):
    path = datasets / "edf" / name
    reference = edfio.read_bdf(path) if name.endswith("bdf") else edfio.read_edf(path, lazy_load_data=False)

    file = opened(path)

    assert file.start.isoformat(timespec="milliseconds") == reference.startdatetime.isoformat(
        timespec="milliseconds"
    )
    for channel, signal in zip(file.channels, reference.signals, strict=True):
        np.testing.assert_allclose(
            file.read(channel, 0, file.seconds).values, signal.data, atol=0.01, rtol=1e-5
        )
