import random
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import edfio
import numpy as np
import pytest

from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from algorithms.readers.hypnogram import read_hypnogram
from algorithms.readers.stage_names import parse_stage_codes
from algorithms.scoring import check_fit, with_hypnogram
from algorithms.windows import Extraction, Windows, window_centres

BERLIN = ZoneInfo("Europe/Berlin")
START = datetime(2026, 3, 3, 23, 59, tzinfo=BERLIN).astimezone(UTC)
STAGES = ["W", "W", "N1", "N2", "N3", "R"]
CLOCKS = ["23:59:00", "23:59:30", "00:00:00", "00:00:30", "00:01:00", "00:01:30"]
SECONDS = range(0, 180, 30)


def recording(seconds=195, start=START):
    return Extraction(DeviceKind.ECG_PPG, start, seconds, Windows.of(window_centres(seconds)))


def table(header, *columns, between=","):
    rows = [between.join(map(str, row)) for row in zip(*columns, strict=True)]
    return "\n".join([header, *rows] if header else rows) + "\n"


@pytest.fixture
def read(tmp_path):
    def read(content, codes="", start=START):
        path = tmp_path / "hypnogram"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_hypnogram(path, timezone=BERLIN, recording_start=start, codes=parse_stage_codes(codes))

    return read


def epochs(hypnogram, extraction=None):
    return hypnogram.stages_of(extraction or recording())[::2].tolist()


def annotations_only(rows, day=date(2026, 3, 3), at=time(23, 59)):
    notes = [edfio.EdfAnnotation(*row) for row in rows]
    return edfio.Edf([], annotations=notes, recording=edfio.Recording(startdate=day), starttime=at).to_bytes()


@pytest.mark.parametrize(
    "content",
    [
        table("seconds,stage", SECONDS, STAGES),
        table("Epoch;Sleep Stage", range(1, 7), STAGES, between=";"),
        table("epoch,stage", range(6), STAGES),
        table("Sleep stages\n\nEpoch\tStart Time\tStage", range(40, 46), CLOCKS, STAGES, between="\t"),
        table("time,stage", [(START + timedelta(seconds=s)).isoformat() for s in SECONDS], STAGES),
        table("Date,Time,Stage", ["03.03.2026"] * 2 + ["04.03.2026"] * 4, CLOCKS, STAGES),
        table("time,stage", [f"00:0{s // 60}:{s % 60:02}" for s in SECONDS], STAGES),
        table("Rate: 30 s\n", [f"{clock},000" for clock in CLOCKS], STAGES, between="; "),
        table("seconds,stage\n(s),", SECONDS, STAGES),
        table("time,stage", [f"{46085 + (s - 60) / 86400:.12g}" for s in SECONDS], STAGES),
        table("stage", STAGES),
        table("", STAGES),
        table("seconds,stage", SECONDS[::-1], STAGES[::-1]),
        "onset,duration,description\n0,60,Sleep stage W\n10,0,Lights off\n60,30,Sleep stage 1\n"
        "90,30,Sleep stage 2\n95,12,Hypopnea\n120,30,Sleep stage 4\n150,30,Sleep stage R\n",
    ],
)
def test_every_layout_of_a_table_gives_the_same_epochs(read, content):
    assert epochs(read(content), recording(225)) == [*STAGES, ""]


@pytest.mark.parametrize(
    "words",
    [
        "Sleep stage W,Sleep stage 1,Sleep stage 2,Sleep stage 3,Sleep stage R,Sleep stage ?",
        "Sleep stage W,Sleep stage N1,Sleep stage N2,Sleep stage 4,Sleep stage R,Movement time",
        "Wake|0,Stage 1 sleep|1,Stage 2 sleep|2,Stage 3 sleep|3,REM sleep|5,Unscored|9",
        "SLEEP-S0,SLEEP-S1,SLEEP-S2,SLEEP-S4,SLEEP-REM,SLEEP-MT",
        "Stage - W,Stage - N1,Stage - N2,Stage - N3,Stage - R,Stage - No Stage",
        "W,NREM1,NREM2,NREM3,R,?",
        "Wach,S1,S2,S3,REM,MT",
    ],
)
def test_vendors_spellings_are_read_from_annotations_and_from_tables(read, words):
    words, expected = words.split(","), ["W", "N1", "N2", "N3", "R", ""]
    assert epochs(read(annotations_only(zip(SECONDS, [30] * 6, words, strict=True)))) == expected
    assert epochs(read(table("seconds,stage", SECONDS, words))) == expected


def test_a_list_of_changes_lasts_until_the_next_and_the_last_to_the_end_of_its_own_recording(read):
    hypnogram = read(annotations_only([(0, None, "Sleep stage N2"), (90, None, "Sleep stage W")]))
    assert epochs(hypnogram) == ["N2"] * 3 + ["W"] * 3
    assert not hypnogram.covers(recording(start=START + timedelta(days=1)))


def test_an_epoch_that_is_left_out_of_a_full_list_stays_unscored(read):
    seconds = [0, 30, 90, 120, 150, 180]
    assert epochs(read(table("seconds,stage", seconds, ["N2"] * 6))) == ["N2", "N2", "", "N2", "N2", "N2"]


def test_numbers_are_stages_beside_letters_or_with_their_codes_and_never_otherwise(read):
    assert epochs(read(table("seconds,stage", SECONDS, "WW124R"))) == STAGES
    numbered = table("seconds,stage", SECONDS, "001234")
    with pytest.raises(InputError, match=r"numbered \(0, 1, 2, 3, 4\).*give the stage codes"):
        read(numbered)
    assert epochs(read(numbered, "0=W, 1=N1, 2=N2, 3=N3, 4=REM")) == STAGES
    assert epochs(read(numbered, "0=W,1=N1,2=N2,3=N3,4=N3"))[-1] == "N3"
    with pytest.raises(InputError, match=r"numbered \(4\)"):
        read(numbered, "0=W,1=N1,2=N2,3=N3")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "empty"),
        ("seconds,stage\n0,W\n30,Deep\n", "line 3: 'Deep' is not a sleep stage"),
        ("seconds,stage\n0,W\n30,5\n", "numbered"),
        ("seconds,stage\n0,?\n30,?\n", "scores no sleep stage"),
        ("seconds,stage\n0,W\n0,N2\n", "scored both N2 and W"),
        ("seconds,stage\n0,W\n30,W\nsoon,N2\n", "line 4: time 'soon' is not a number"),
        ("seconds,stage\n0,W\n90000000,N2\n", "the limit is 72"),
        ("time (min),stage\n0,W\n0.5,N2\n", "must count seconds"),
        ("t0,stage\n600,W\n630,N2\n", "no column for time"),
        ("600,W\n630,N2\n", "no header"),
        ("W\nW\n\nN2\n", "line 3 has no stage"),
        (annotations_only([(0, None, "R"), (1, None, "S1"), (2, None, "Wake")]), "scores no sleep stage"),
    ],
)
def test_a_doubtful_file_is_refused_with_its_cause(read, content, cause):
    with pytest.raises(InputError, match=cause):
        read(content)


@pytest.mark.parametrize("codes", ["0", "0=deep", "=W", "0=W,0=R"])
def test_faulty_stage_codes_are_refused(codes):
    with pytest.raises(InputError, match="code"):
        parse_stage_codes(codes)


def test_times_of_day_run_on_through_the_hour_that_the_clocks_repeat(read):
    start = datetime(2025, 10, 25, 23, 0, tzinfo=BERLIN).astimezone(UTC)
    clocks = [f"{(start + timedelta(seconds=30 * i)).astimezone(BERLIN):%H:%M:%S}" for i in range(720)]
    hypnogram = read(table("time,stage", clocks, ["N2"] * 719 + ["W"]), start=start)
    assert (hypnogram.start, hypnogram.stages) == (start, ((0, 21570, "N2"), (21570, 21600, "W")))


def test_a_hypnogram_keeps_its_own_clock_unless_its_date_was_removed(read):
    rows = [(0, 60, "Sleep stage N2")]
    assert epochs(read(annotations_only(rows, date(2026, 3, 4), time(0)))) == ["", "", "N2", "N2", "", ""]
    anonymous = read(annotations_only(rows, date(1985, 1, 1), time(0)))
    assert epochs(anonymous)[:3] == ["N2", "N2", ""]
    assert "no real date" in anonymous.warnings[0]


def test_one_that_misses_the_recording_is_refused_and_one_that_overhangs_it_warns(read):
    rows = [(0, 3600, "Sleep stage N2")]
    with pytest.raises(InputError, match="overlaps no recording: it runs from 2026-03-05 23:59 to"):
        check_fit(read(annotations_only(rows, date(2026, 3, 5))), [recording()], BERLIN)
    assert check_fit(read(annotations_only(rows)), [recording(3500)], BERLIN) == ()
    (warning,) = check_fit(read(annotations_only(rows)), [recording(1800)], BERLIN)
    assert warning.startswith("30 min of scored sleep lie outside")


def test_a_position_column_gives_poses_and_names_no_code(read):
    positions = ["Supine", "Supine", "Left side", "Left side", "-90", "-90.0"]
    hypnogram = read(table("seconds,stage,position", SECONDS, STAGES, positions))
    windows = with_hypnogram(recording(), hypnogram).windows
    assert windows.pose[::4].tolist() == ["supine", "left", "position -90"]
    assert np.nansum(windows.turned) == 2


def test_a_mangled_file_is_read_or_refused_and_never_crashes(read):
    rng, read_count = random.Random(0), 0
    samples = [
        annotations_only((s, 30, f"Sleep stage {one}") for s, one in zip(SECONDS, STAGES, strict=True)),
        table("time,duration,stage,position", CLOCKS, [30] * 6, STAGES, "112233").encode(),
        table("epoch,stage", range(6), STAGES).encode(),
    ]
    for _ in range(900):
        content = bytearray(rng.choice(samples))
        for _ in range(rng.randint(1, 4)):
            content[rng.randrange(len(content))] = rng.choice(b"0123456789e+-.,:\n\x14\x15\x00\xff W")
        with suppress(InputError):
            check_fit(read(bytes(content)), [recording()], BERLIN)
            read_count += 1
    assert read_count > 100
