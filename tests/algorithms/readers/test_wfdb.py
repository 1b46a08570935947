import gzip
import warnings
import zipfile
from datetime import datetime

import numpy as np
import pytest

from algorithms.errors import InputError
from algorithms.readers import unpacking, wfdb_samples
from algorithms.readers.recording_file import open_recording
from tests.algorithms.waveforms import UTC_ZONE

with warnings.catch_warnings(action="ignore"):  # it uses pandas in a deprecated way as it loads
    import wfdb

COUNTS = np.arange(100, dtype="<i2")
RECORD = {"a.hea": "a 1 10 100\na.dat 16 2(10)/mV 16 0 0 0 0 ECG II\n", "a.dat": COUNTS.tobytes()}
VALUES = (COUNTS - 10) / 2


def read(path, start_s=0, stop_s=1e9):
    with open_recording(path, UTC_ZONE) as record:
        return record, [record.read(channel, start_s, stop_s).values for channel in record.channels]


def as_bytes(content):
    return content.encode() if isinstance(content, str) else content


def in_folder(folder, files):
    folder.mkdir(exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(as_bytes(content))
    return folder / next(iter(files))


def in_zip(folder, files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(folder / "upload", "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return folder / "upload"


def gzipped(folder, files):
    return in_folder(folder, {f"{name}.gz": gzip.compress(as_bytes(data)) for name, data in files.items()})


def in_zipped_folder(folder, files):
    return in_zip(folder, {"__MACOSX/x/._a.hea": "?"} | {f"x/{name}": data for name, data in files.items()})


def in_gzipped_zip(folder, files):
    return gzipped(folder, {"b": in_zip(folder, files).read_bytes()})


def assert_same_as_wfdb(path):
    reference = wfdb.rdrecord(path.with_suffix(""), smooth_frames=False)
    record, whole = read(path)
    assert [channel.label for channel in record.channels] == reference.sig_name
    parts = read(path, 0.13, 5.27)[1]
    for channel, values, part, expected in zip(
        record.channels, whole, parts, reference.e_p_signal, strict=True
    ):
        np.testing.assert_allclose(values, expected, rtol=1e-6)
        np.testing.assert_array_equal(
            part, values[round(0.13 * channel.rate_hz) : round(5.27 * channel.rate_hz)]
        )


@pytest.mark.parametrize("form", [16, 24, 32, 61, 80, 160, 212, 310, 311])
def test_each_format_is_decoded_as_wfdb_decodes_it(tmp_path, monkeypatch, form):
    monkeypatch.setattr(wfdb_samples, "CHUNK_SAMPLES", 333)
    stored = np.random.default_rng(form).integers(0, 256, 12_024, dtype=np.uint8)
    if form == 311:
        stored[3::4] &= 0x3F  # its top two bits are unused
    header = f"a 2 100 600\na.mat {form}x4+24 20(-7)/mV 12 0 0 0 0 II\na.mat {form}+24 1.5e+02 12 5 0 0 0 P\n"

    assert_same_as_wfdb(in_folder(tmp_path, {"a.hea": header, "a.mat": stored.tobytes()}))


@pytest.mark.filterwarnings("ignore:The inplace keyword")
@pytest.mark.parametrize(("form", "bits"), [("508", 8), ("516", 16), ("524", 24), ("212", 12)])
def test_invalid_samples_are_missing_in_flac_and_plain_files(tmp_path, form, bits):
    counts = np.random.default_rng(0).integers(-100, 100, (600, 2))
    counts[50:60, 1] = -(2 ** (bits - 1))
    described = {"fmt": [form] * 2, "adc_gain": [3, 4], "baseline": [0, 1], "write_dir": str(tmp_path)}
    wfdb.wrsamp("a", 100, ["mV", "NU"], ["II", "Pleth"], d_signal=counts, **described)

    assert_same_as_wfdb(tmp_path / "a.hea")
    assert np.flatnonzero(np.isnan(read(tmp_path / "a.hea")[1][1])).tolist() == list(range(50, 60))


@pytest.mark.parametrize("pack", [in_folder, gzipped, in_zip, in_zipped_folder, in_gzipped_zip])
def test_segments_keep_their_places_gains_and_gaps_however_they_are_packed(tmp_path, pack):
    files = {
        "m.hea": "m/4 2 10 180 22:30:01.5 03/04/2026\nm_layout 0\na 100\n~ 30\nb 50\n",
        "m_layout.hea": "m_layout 2 10 0\n~ 0 1/mV 16 0 0 0 0 ECG II\n~ 0 1/NU 16 0 0 0 0 Pleth\n",
        "b.hea": "b 2 10 50\nb.dat 16 1/NU 16 0 0 0 0 Pleth\nb.dat 16 4/mV 16 0 0 0 0 ECG II\n",
        "b.dat": COUNTS.tobytes(),
    }

    record, (ecg, pleth) = read(pack(tmp_path, files | RECORD))

    assert (record.start, record.seconds) == (datetime.fromisoformat("2026-04-03T22:30:01.5"), 18)
    np.testing.assert_array_equal(ecg, [*VALUES, *[np.nan] * 30, *COUNTS[1::2] / 4])
    np.testing.assert_array_equal(pleth, [*[np.nan] * 130, *COUNTS[::2]])


@pytest.mark.parametrize("ending", ["", " 100 22:30:00", " 100 33:01.911", " 100 22:30:00 31/02/2026"])
def test_a_header_may_lack_a_length_or_a_date(tmp_path, ending):
    record, (values,) = read(in_folder(tmp_path, RECORD | {"a.hea": RECORD["a.hea"].replace(" 100", ending)}))

    assert (record.start, record.warnings, values.tolist()) == (None, (), VALUES.tolist())


def test_a_skewed_signal_is_moved_back(tmp_path):
    _, (values,) = read(in_folder(tmp_path, RECORD | {"a.hea": RECORD["a.hea"].replace("t 16", "t 16:3")}))

    np.testing.assert_array_equal(values, [*VALUES[3:], *[np.nan] * 3])


def test_a_file_that_is_cut_off_gives_what_it_holds(tmp_path):
    record, (values,) = read(in_folder(tmp_path, RECORD | {"a.dat": RECORD["a.dat"][:121]}))

    assert values.tolist() == VALUES[:60].tolist()
    assert "'a.dat' is cut off" in record.warnings[0]


@pytest.mark.parametrize("pack", [in_folder, in_zip])
@pytest.mark.parametrize("header", ["a 1 10\n../a.dat 16", "a 1 10\n{}/a.dat 16", "m/1 1 10\n../a 100"])
def test_a_header_cannot_name_a_file_outside_its_folder(tmp_path, pack, header):
    in_folder(tmp_path, RECORD)
    (tmp_path / "inner").mkdir()

    with pytest.raises(InputError, match="points outside its folder"):
        read(pack(tmp_path / "inner", {"m.hea": header.format(tmp_path)}))


def test_a_link_cannot_lead_out_of_the_folder(tmp_path):
    in_folder(tmp_path, RECORD)
    header = in_folder(tmp_path / "inner", {"a.hea": RECORD["a.hea"]})
    (tmp_path / "inner/a.dat").symlink_to(tmp_path / "a.dat")

    with pytest.raises(InputError, match="points outside its folder"):
        read(header)


def test_an_uploaded_header_cannot_read_the_files_beside_it(tmp_path):
    with pytest.raises(InputError, match="send it in a zip archive"):
        read(in_folder(tmp_path, {"upload": RECORD["a.hea"], "a.dat": RECORD["a.dat"]}))


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"../b.dat": ""}, "points outside the zip archive"),
        ({"b.hea": RECORD["a.hea"]}, "holds 2 WFDB records"),
        ({"a.hea": "a 1 10\nb.dat 16"}, "names 'b.dat', which is not beside it"),
        ({"a.hea": "a 2 10\na.dat 16"}, "declares 2 signals but describes 1"),
        ({"a.hea": "a 1 0\na.dat 16"}, "sampling rate of 0 Hz"),
        ({"a.hea": "a 1 10\na.dat 8"}, "in WFDB format 8"),
        ({"a.hea": "a 1 10\na.dat 516"}, "not the FLAC file"),
        ({"a.hea": "a 1 10\na.dat 516", "a.dat": b"fLaC" + bytes(99)}, "FLAC file 'a.dat' is damaged"),
        ({"a.hea": "a 513 10"}, "the limit is 512"),
        ({"a.hea": "a/5001 1 10"}, "the limit is 5,000"),
        ({"m.hea": "m/1 1 20\na 100"}, "another sampling rate"),
        ({"m.hea": "m/1 1 10\nn 100", "n.hea": "n/1 1 10\na 100"}, "has segments of its own"),
    ],
)
def test_a_record_that_cannot_be_used_is_refused_by_cause(tmp_path, changes, cause):
    with pytest.raises(InputError, match=cause):
        read(in_zip(tmp_path, RECORD | changes))


@pytest.mark.parametrize(
    ("limit", "value", "cause"),
    [
        ("MOST_MEMBERS", 1, "too many members"),
        ("MOST_LISTING_BYTES", 90, "too many members"),
        ("MOST_UNPACKED_BYTES", 220, "unpacks to more than"),
    ],
)
def test_an_archive_past_a_limit_is_refused(tmp_path, monkeypatch, limit, value, cause):
    monkeypatch.setattr(unpacking, limit, value)

    with pytest.raises(InputError, match=cause):
        read(in_zip(tmp_path, RECORD))


def test_a_method_that_could_fill_the_memory_is_refused(tmp_path):
    with pytest.raises(InputError, match="not compressed with Deflate"):
        read(in_zip(tmp_path, RECORD, zipfile.ZIP_BZIP2))


@pytest.mark.parametrize(
    "name", ["icu/041s", "icu/a103l", "icu/mixedsignals", "mitdb/100", "night-ecg/3975656_0005"]
)
def test_real_records_have_the_samples_that_wfdb_reads(datasets, name):
    assert_same_as_wfdb(datasets / f"{name}.hea")
