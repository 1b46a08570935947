import io
import os
import random
import tempfile
import zipfile
from contextlib import suppress

import numpy as np
import pytest

from algorithms.errors import InputError
from algorithms.readers.recording_file import open_recording
from tests.algorithms.waveforms import UTC_ZONE, analyse, clock, monitor, write_edf

FUZZ_ROUNDS = int(os.environ.get("NIGHTPULSE_FUZZ_ROUNDS", "60"))
HEADER = (
    "a 2 250 {} 22:30:00 03/03/2026\na.dat 16 999/mV 16 0 0 0 0 II\na.dat 16 999(0)/NU 16 0 0 0 0 Pleth\n"
)
SPLINTERS = [
    b"",
    b"\n",
    b",",
    b'"',
    b":",
    b"-",
    b"0",
    b"9" * 12,
    b"e99",
    b"nan",
    b" ",
    b"x0",
    b"\0",
    b"\xff",
    b"/",
]


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def as_wfdb(signals):
    counts = np.rint(999 * np.column_stack(list(signals.values()))).astype("<i2")
    return zipped({"a.hea": HEADER.format(len(counts)), "a.dat": counts.tobytes()})


def as_csv(signals):
    rows = zip(clock(len(signals["ECG"]) / 250, 250) + 1_772_577_000, *signals.values(), strict=True)
    return ("time,ECG,PPG\n" + "".join("{:.3f},{:.4f},{:.4f}\n".format(*row) for row in rows)).encode()


@pytest.mark.parametrize("write", [as_wfdb, as_csv, lambda signals: zipped({"a.csv": as_csv(signals)})])
def test_every_format_gives_the_windows_of_the_edf_and_leaves_no_files(tmp_path, monkeypatch, write):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    signals, path = monitor(45), tmp_path / "upload"
    expected = analyse(write_edf(path, signals, 45))
    path.write_bytes(write(signals))

    found = analyse(path)

    assert (found.start, found.seconds, found.warnings) == (expected.start, 45, ())
    assert found.windows.timing_ms == pytest.approx(expected.windows.timing_ms, abs=0.2)
    assert list(tmp_path.iterdir()) == [path]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (zipped({"a.csv": "x", "b.csv": "y"}), "2 files and no WFDB header"),
        (zipped({"a.zip": zipped({"a.csv": "x"})}), "holds another zip archive"),
        (zipped({"[Content_Types].xml": "", "xl/workbook.xml": ""}), "save it as CSV"),
        (zipped({"a.csv": "x" * 99})[:-30], "damaged or cut off"),
        (b"time,ECG\n0,1\n0.01,2\n40,1\n40.01,1\n40.02,1\n", "no valid start"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_upload_that_cannot_be_used_is_refused_by_cause(tmp_path, content, cause):
    (tmp_path / "upload").write_bytes(content)

    with pytest.raises(InputError, match=cause):
        analyse(tmp_path / "upload")


@pytest.mark.parametrize(
    ("original", "wrap"),
    [
        (HEADER.format(20).encode(), lambda header: zipped({"a.hea": header, "a.dat": bytes(80)})),
        (zipped({"a.hea": HEADER.format(2), "a.dat": bytes(8)}), bytes),
        (b"time_s,ECG,PPG\n" + b"".join(b"0.0%d,1.5,-2\n" % row for row in range(8)), bytes),
        (b"time;ECG\n" + b"".join(b"2026-03-03T22:30:00,%dZ;1,5\n" % row for row in range(6)), bytes),
    ],
    ids=["header", "zip", "csv", "dated csv"],
)
def test_a_mangled_file_is_read_or_refused_but_never_crashes(tmp_path, original, wrap):
    chance, path = random.Random(0), tmp_path / "upload"
    for _ in range(FUZZ_ROUNDS):
        content = bytearray(original)
        for _ in range(chance.randint(1, 3)):
            at, splinter = chance.randrange(len(content)), chance.choice(SPLINTERS)
            content[at : at + chance.choice([0, 1, len(splinter)])] = splinter
        path.write_bytes(wrap(bytes(content)))
        with suppress(InputError), open_recording(path, UTC_ZONE) as file:
            for channel in file.channels:
                trace = file.read(channel, 0, min(1, 1000 / channel.rate_hz))
                assert not np.isinf(trace.values).any()
