import gzip
import tracemalloc
from contextlib import suppress
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from algorithms.devices import sensors
from algorithms.errors import InputError
from algorithms.extraction import DEVICES
from algorithms.kinds import DeviceKind
from algorithms.readers import unpacking
from tests.algorithms.waveforms import analyse, monitor, overwrite, write_edf, write_with_gap

TIMING_SERIES = "time,timing_ms\n" + "".join(f"2026-03-03T22:30:{s:02}Z,110\n" for s in range(60))


@pytest.fixture
def path(tmp_path):
    return write_edf(tmp_path / "upload", monitor())


def test_a_recording_has_a_start_in_utc_and_a_window_every_15_s(path):
    extraction = analyse(path, timezone=ZoneInfo("Asia/Tokyo"))

    assert extraction.start.isoformat() == "2026-03-03T13:30:00+00:00"
    assert extraction.windows.centre_s.tolist() == [15, 30, 45, 60, 75, 90, 105]
    assert (extraction.seconds, extraction.warnings) == (120, ())


def test_a_gzipped_recording_gives_the_same_windows(path):
    plain = analyse(path).windows
    path.write_bytes(gzip.compress(path.read_bytes()))

    assert analyse(path).windows.timing_ms.tolist() == plain.timing_ms.tolist()


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_timing_series_is_told_from_waveforms_by_its_columns(path, pack):
    path.write_bytes(pack(TIMING_SERIES.encode()))

    assert analyse(path, DeviceKind.GLASSES).windows.timing_ms[0] == 110


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda content: b"", "empty"),
        (lambda content: content[:300], "ends inside its EDF header"),
        (lambda content: content[:20_000], "too short: 19 s"),
        (lambda content: content[1000:], "not EDF"),
        (lambda content: b"PK\x03\x04" + content, "zip archive"),
        (lambda content: gzip.compress(content)[:-100], "gzip file is damaged"),
        (lambda content: content[:88] + b" " * 88 + content[176:], "no valid start"),
    ],
)
def test_an_unusable_file_is_refused_by_cause(path, spoil, cause):
    path.write_bytes(spoil(path.read_bytes()))

    with pytest.raises(InputError, match=cause):
        analyse(path)


def test_a_missing_file_is_refused_without_its_path(tmp_path):
    with pytest.raises(InputError, match=r"^the file cannot be read: No such file or directory$"):
        analyse(tmp_path / "absent")


def test_unpacking_stops_at_the_limit(path, monkeypatch):
    monkeypatch.setattr(unpacking, "MOST_UNPACKED_BYTES", 50_000)
    path.write_bytes(gzip.compress(path.read_bytes()))

    with pytest.raises(InputError, match="unpacks to more than"):
        analyse(path)


def test_more_than_72_hours_are_refused(tmp_path):
    with pytest.raises(InputError, match="too long"):
        analyse(write_with_gap(tmp_path / "upload", monitor(), 120, after_s=60, gap_s=72 * 3600))


def test_a_channel_with_equal_limits_is_timed_from_its_counts(path):
    expected_ms = analyse(path).windows.timing_ms
    for field in (256 + 2 * 104, 256 + 2 * 112):
        overwrite(path, field + 8, b"1       ")

    extraction = analyse(path)

    np.testing.assert_allclose(extraction.windows.timing_ms, expected_ms, atol=0.05)
    assert "raw counts" in extraction.warnings[0]


def test_no_damage_to_a_header_raises_anything_but_an_input_error(tmp_path):
    path = write_with_gap(tmp_path / "upload", monitor(40, 100), 40, after_s=35, gap_s=3)
    intact, rng = path.read_bytes(), np.random.default_rng(0)
    fields = [168, 176, 184, 236, 244, 252, *range(256 + 3 * 96, 256 + 3 * 136, 8), *range(904, 928, 8)]
    for position in fields:
        for text in (b"", b"0", b"-1", b"7", b"1e30", b"1e-30", b"nan", b"99999999", rng.bytes(8)):
            path.write_bytes(intact)
            overwrite(path, position, text.ljust(8))
            with suppress(InputError):
                windows = analyse(path).windows
                assert np.isnan(windows.timing_ms).tolist() == (windows.rejected != "").tolist()


def test_slice_boundaries_do_not_change_the_result(path, monkeypatch):
    whole = analyse(path).windows
    monkeypatch.setattr(sensors, "SLICE_WINDOWS", 2)

    sliced = analyse(path).windows

    np.testing.assert_allclose(sliced.timing_ms, whole.timing_ms, atol=0.05, equal_nan=False)
    np.testing.assert_allclose(sliced.heart_rate_bpm, whole.heart_rate_bpm, atol=0.01)


def test_memory_does_not_follow_the_recordings_length(tmp_path):
    def peak_bytes(repeats):
        signals = {label: np.tile(values, repeats) for label, values in monitor(1200).items()}
        path = write_edf(tmp_path / "upload", signals, 1200 * repeats)
        tracemalloc.start()
        try:
            analyse(path)
            return tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()

    assert peak_bytes(4) < 1.3 * peak_bytes(1)


def test_the_intensive_care_record_gives_its_known_rate_and_timing(datasets):
    windows = analyse(datasets / "icu" / "icu.edf").windows

    np.testing.assert_allclose(windows.heart_rate_bpm, 104, atol=1)
    assert np.median(windows.timing_ms) == pytest.approx(406, abs=4)


@pytest.mark.parametrize(
    ("name", "bpm"), [("edf/two_ecg_quarter_second_records.edf", 117), ("icg/downward_qrs.edf", 74)]
)
def test_a_real_ecg_alone_gives_a_heart_rate(datasets, name, bpm):
    windows = analyse(datasets / name).windows

    assert np.nanmedian(windows.heart_rate_bpm) == pytest.approx(bpm, abs=2)
    assert set(windows.rejected) == {"missing channel"}


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("SC4001EC-Hypnogram.edf", "only annotations"),
        ("short_psg.bdf", "no usable channel.*EEG"),
        ("short_psg.edf", "no usable channel.*EEG"),
        ("test_subsecond.edf", "no usable channel.*Fp1"),
        ("test_uneven_samp.edf", "no usable channel.*3Hz"),
        ("test_utf8.edf", "no usable channel.*Fp1"),
    ],
)
def test_a_real_file_with_no_heartbeat_is_refused_by_cause(datasets, name, cause):
    with pytest.raises(InputError, match=cause):
        analyse(datasets / "edf" / name)


def test_every_kind_of_device_has_a_module():
    assert set(DEVICES) == set(DeviceKind)
