import gzip
import tracemalloc
from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from algorithms.errors import InputError
from algorithms.readers import text
from algorithms.readers.recording_file import open_recording

BERLIN = ZoneInfo("Europe/Berlin")
START = datetime(2026, 3, 23, 22, 10, 55, 250_000, tzinfo=BERLIN)
TIME_S = np.arange(1000) / 100


def wave(time_s):
    return np.sin(2 * np.pi * 1.3 * time_s)


def table(stamps, values=None, heading="time", delimiter=","):
    values = wave(TIME_S) if values is None else values
    rows = [(heading, "ECG (mV)"), *zip(stamps, values, strict=True)]
    return "".join(f"{stamp}{delimiter}{value}\n" for stamp, value in rows)


def dated(write, start=START):
    return [write((start.astimezone(UTC) + timedelta(seconds=s)).astimezone(BERLIN)) for s in TIME_S]


def local(time):
    return time.replace(tzinfo=None).isoformat()


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "BLOCK_CHARACTERS", 9000)

    def read(content):
        path = tmp_path / "upload"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        with open_recording(path, BERLIN) as file:
            return file, {each.label: file.read(each, 0, file.seconds).values for each in file.channels}

    return read


@pytest.mark.parametrize(
    ("heading", "stamps", "start"),
    [
        ("seconds", TIME_S + 500, None),
        ("TIMESTAMP_MS", TIME_S * 1e3, None),
        ("Time (µs)", TIME_S * 1e6 + 1.7e9, None),
        ("time", TIME_S + START.timestamp(), START),
        ("timestamp", (TIME_S + START.timestamp()) * 1e3, START),
        ("time", dated(datetime.isoformat), START),
        ("time", dated(local), START),
        ("Time (UTC)", dated(lambda time: local(time.astimezone(UTC))), START),
        ("time", dated(lambda time: f"{time:%m/%d/%Y %I:%M:%S.%f %p}"), START),
        ("Date,Time", dated(lambda time: f"{time:%d.%m.%Y,%H:%M:%S.%f}"), START),
        ("time", dated(lambda time: f"{time:%H:%M:%S.%f}", START.replace(hour=23, minute=59)), None),
    ],
)
def test_every_way_to_write_the_time_gives_the_same_samples(read, heading, stamps, start):
    file, values = read(table(stamps, heading=heading))

    assert (file.start, file.warnings, file.seconds) == (start, (), pytest.approx(10))
    assert [(each.label, each.unit, each.rate_hz) for each in file.channels] == [("ECG", "mV", 100)]
    np.testing.assert_allclose(values["ECG"], wave(TIME_S), atol=1e-4)


@pytest.mark.parametrize("start", ["2026-03-29T00:59:55Z", "2026-10-25T00:59:55Z"])
@pytest.mark.parametrize("clock_changes", [True, False])
def test_local_times_run_on_through_a_change_of_the_clocks(read, start, clock_changes):
    start = datetime.fromisoformat(start)
    offset = start.astimezone(BERLIN).utcoffset()
    stamps = dated(local if clock_changes else lambda time: local(time.astimezone(UTC) + offset), start)

    file, values = read(table(stamps))

    assert file.start.astimezone(UTC) == start
    np.testing.assert_allclose(values["ECG"], wave(TIME_S), atol=1e-4)


def test_a_bare_time_that_rises_like_milliseconds_is_read_so_with_a_warning(read):
    file, _ = read(table(TIME_S * 1e3))

    assert file.seconds == pytest.approx(10)
    assert "read as milliseconds" in file.warnings[0]


@pytest.mark.parametrize(
    "save",
    [
        lambda plain: plain.encode("utf-16-le"),
        lambda plain: plain.encode("utf-16-be"),
        lambda plain: gzip.compress(plain.replace("\n", "\r\n").encode("utf-8-sig")),
        lambda plain: plain.replace(",", ";").replace(".", ","),
        lambda plain: "Night 3\nTime,22:10\n\n" + plain.replace("\n", "\ns,mV\n", 1) + "\n\n",
        lambda plain: plain.replace("\n", ",note\n"),
        lambda plain: plain.replace(",-", ",\u2212"),
    ],
)
def test_it_does_not_matter_how_the_file_was_saved(read, save):
    file, values = read(save(table(TIME_S)))

    assert (list(values), file.warnings) == (["ECG"], ())
    np.testing.assert_allclose(values["ECG"], wave(TIME_S), atol=1e-6)


@pytest.mark.parametrize(("grouping", "decimal"), [(".", ","), (",", "."), ("\u202f", ",")])
def test_thousands_separators_are_not_decimal_marks(read, grouping, decimal):
    counts = np.rint(5000 + 900 * wave(TIME_S)).astype(int)
    stamps = [f"{time_s:.2f}".replace(".", decimal) for time_s in TIME_S]

    _, values = read(table(stamps, [f"{count:,}".replace(",", grouping) for count in counts], delimiter=";"))

    np.testing.assert_allclose(values["ECG"], counts, atol=0.01)


@pytest.mark.parametrize(
    "stamps_s",
    [
        TIME_S + np.random.default_rng(0).uniform(-0.004, 0.004, 1000) * (TIME_S > 0),
        np.repeat(TIME_S[::20], 20),
        np.floor(TIME_S),
    ],
    ids=["jitter", "packets", "whole seconds"],
)
def test_uneven_stamps_do_not_distort_evenly_taken_samples(read, stamps_s):
    file, values = read(table(stamps_s, heading="time_s"))

    (channel,) = file.channels
    assert channel.rate_hz == pytest.approx(100, rel=2e-3)
    np.testing.assert_allclose(values["ECG"][:990], wave(np.arange(990) / channel.rate_hz), atol=0.015)


@pytest.mark.parametrize("missing", [None, "", "NaN", "n/a", "inf"])
def test_a_gap_keeps_its_length_and_one_lost_sample_is_bridged(read, missing):
    lost = np.isin(np.arange(1000), [100, *range(400, 570)])
    if missing is None:
        content = table(TIME_S[~lost], wave(TIME_S[~lost]))
    else:
        content = table(TIME_S, np.where(lost, missing, wave(TIME_S).astype(str)))

    file, values = read(content)

    assert file.warnings == ()
    expected = np.where(lost & (TIME_S > 2), np.nan, wave(TIME_S))
    np.testing.assert_allclose(values["ECG"], expected, atol=0.005)


def test_a_column_that_is_filled_now_and_then_is_a_slower_channel(read):
    rows = [f"{time_s},1,{'' if row % 50 else 90 + time_s}\n" for row, time_s in enumerate(TIME_S)]

    file, values = read("time,PPG,SpO2\n" + "".join(rows))

    assert [channel.rate_hz for channel in file.channels] == [100, 2]
    np.testing.assert_allclose(values["SpO2"], 90 + np.arange(20) / 2)


def test_a_slice_has_the_same_samples_as_the_whole(tmp_path):
    path = tmp_path / "upload"
    path.write_text(table(TIME_S + np.random.default_rng(1).normal(0, 0.002, 1000)))

    with open_recording(path, BERLIN) as file:
        whole, part = (file.read(file.channels[0], *span) for span in ((-5, 99), (4.01, 7.99)))

    first = round(part.start_s * part.rate_hz)
    np.testing.assert_allclose(part.values, whole.values[first : first + len(part.values)], atol=1e-6)


def test_a_file_that_ends_inside_a_time_keeps_its_whole_rows(read):
    file, _ = read(table(TIME_S) + "1")

    assert file.seconds == pytest.approx(10)
    assert "line 1002" in file.warnings[0]


def test_bad_rows_and_cells_are_counted_and_the_first_is_named(read):
    file, values = read(table(TIME_S).replace("\n0.5,", "\n0.5,x").replace("\n7.0,", "\n7.0,1,"))

    assert "2 of the rows or cells could not be read, first on line 52: ECG 'x" in file.warnings[0]
    np.testing.assert_allclose(values["ECG"], wave(TIME_S), atol=0.005)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("ECG,PPG\n1,2\n", "no header was found"),
        ("time,ECG\n", "no column under the header has values"),
        ("time,note\n0,a\n0.01,b\n", "no column beside the time holds numbers"),
        (table(range(1000)), "does not give its unit"),
        (table(TIME_S % 6), "line 602 goes back in time"),
        (table(TIME_S) + "300000,1\n", "too long: line 1002"),
        (table(dated(lambda time: f"03/04/2026 {time:%H:%M:%S.%f}")), "line 2: '03/04/2026' is ambiguous"),
        ("time" + ",a" * 600 + "\n", "the limit is 512 channels"),
        (table(TIME_S) + "1" * 200_000, "line 1002 is longer"),
    ],
    ids=lambda value: value[-20:],
)
def test_a_file_that_cannot_be_used_is_refused_by_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


def test_a_clock_that_stands_still_is_refused(read):
    with pytest.raises(InputError, match="rows a second"):
        read("time,ECG\n" + "0,1\n" * 20_000)


def test_memory_does_not_grow_with_the_file(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "BLOCK_CHARACTERS", 20_000)
    peaks = []
    for rows in (10_000, 60_000):
        path = tmp_path / "upload"
        path.write_text(table(range(rows), [1] * rows, "time_ms"))
        tracemalloc.start()
        with open_recording(path, BERLIN) as file:
            file.read(file.channels[0], 4, 5)
        peaks.append(tracemalloc.get_traced_memory()[1])
        tracemalloc.stop()

    assert peaks[1] < 1.3 * peaks[0]


@pytest.mark.parametrize(("name", "missing"), [("oximeter/ppg_smartcare.csv", 173), ("icg/labelled.csv", 0)])
def test_real_files_keep_every_sample(datasets, read, name, missing):
    _, values = read((datasets / name).read_bytes())

    reference = np.loadtxt(datasets / name, delimiter=",", skiprows=1)
    for samples, expected in zip(values.values(), reference.T[1:], strict=True):
        assert np.isnan(samples).sum() == missing
        np.testing.assert_allclose(samples[~np.isnan(samples)], expected, rtol=1e-6, atol=1e-6)
