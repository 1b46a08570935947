from zoneinfo import ZoneInfo

import pytest

from algorithms.errors import InputError
from algorithms.readers.cuff import read_cuff_file
from algorithms.readers.timestamps import DateOrder

READING = ("2026-03-03T22:10:00+01:00", 131, 84, 66)
OMRON = (
    '"Measurement Date","Timezone","SYS(mmHg)","DIA(mmHg)","Pulse(bpm)","Irregular heartbeat detected",'
    '"IHB detection counts(times)","Body Movement","Cuff wrap guide"\n'
)
JAPANESE = (
    "測定日,タイムゾーン,最高血圧(mmHg),最低血圧(mmHg),脈拍(bpm)\n2026/03/03 22:10,Europe/Berlin,131,84,66"
)
FRENCH = (
    "Date;Heure;Pression systolique;Pression diastolique;Fréquence cardiaque\n3 mars 2026;22h10;131;84;66"
)
SPANISH = "Fecha,Hora,Sistólica (mmHg),Diastólica (mmHg),Pulso (lpm)\n3 mar 2026,10:10 p. m.,131,84,66 lpm"
EXPORTS = {
    "Omron": OMRON + '"2026/03/03 22:10","Europe/Berlin","131","84","66",,,"Not Detected","OK"',
    "Omron in America": "Date,Time,Systolic (mmHg),Diastolic (mmHg),Pulse (bpm),Symptoms,TruRead,Notes\n"
    '"Mar 3, 2026",10:10 PM,131,84,66,-,-,-',
    "Omron in Dutch": "Datum,Tijd,Systolisch (mmHg),Diastolisch (mmHg),Hartslag (spm)\n"
    "3 mrt. 2026,22:10,131,84,66",
    "Withings": 'Date,"Heart rate",Systolic,Diastolic,Comments\n"2026-03-03 22:10:00",66,131,84,',
    "iHealth": "Date,Time,SYS(mmHg),DIA(mmHg),Pulse(Beats/Min),Note\nMar 3 2026,22:10,131,84,66,",
    "Medisana": 'Datum - Uhrzeit;Systole;Diastole;Puls\n"03.03.2026 - 22:10";"131 mmHg";"84 mmHg";"66 bpm"',
    "Medisana with no header": '"03.03.2026 - 22:10";"131 mmHg";"84 mmHg";"66 bpm"',
    "diastolic first": "datetime,dia,sys,bpm\n2026-03-03 22:10,84,131,66",
    "Unix time": "timestampUnixMs,systolic,diastolic,pulse,tz\n1772572200000,131,84,66,Europe/Berlin",
    "short names": "Date,Time,Sys,Dia,Pul\n2026-03-03 00:00:00,22:10,131,84,66",
    "a spreadsheet's day number": "Date,Time,Sys,Dia,Pul\n46084,22:10,131,84,66",
    "one cell": "Date,Blood pressure (mmHg),Pulse\n2026-03-03 22:10,131 / 84 mmHg,66",
    "names in brackets": "Date,BP (systolic),BP (diastolic),Pulse\n2026-03-03 22:10,131,84,66",
    "a pulse pressure": "Date,Sys,Dia,Pulse pressure,Heart rate\n2026-03-03 22:10,131,84,47,66",
    "a title like a header": "Blood pressure,Date\ntime,sys,dia,pulse\n2026-03-03 22:10,131,84,66",
    "Japanese with a short year": JAPANESE.replace("2026/", "26/"),
    **{f"Japanese in {name}": JAPANESE.encode(name) for name in ("utf-8", "shift_jis", "euc-jp", "utf-16")},
    **{f"French in {name}": FRENCH.encode(name) for name in ("utf-8", "cp1252", "cp850", "mac-roman")},
    **{f"Spanish in {name}": SPANISH.encode(name) for name in ("utf-8", "cp1252", "cp850", "mac-roman")},
}


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "upload").write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_cuff_file(tmp_path / "upload", timezone=ZoneInfo("Europe/Berlin"), **options)

    return read


def values(file):
    return [(one.time.isoformat(), one.systolic, one.diastolic, one.pulse) for one in file.readings]


@pytest.mark.parametrize("content", EXPORTS.values(), ids=EXPORTS)
def test_every_export_gives_the_same_reading(read, content):
    file = read(content)
    assert (values(file), file.skipped, file.warnings) == ([READING], (), ())


@pytest.mark.parametrize(
    ("written", "date"),
    [
        ("Dienstag, 3. März 2026 um 22:10 Uhr", "03-03"),
        ("Do., 24. Dez. 2026 22:10", "12-24"),
        ("mar. 3 févr. 2026 à 22 h 10", "02-03"),
        ("1er août 2026 22:10", "08-01"),
        ("3 juil. 2026 22:10", "07-03"),
        ("sábado, 3 de enero de 2026 a las 22:10", "01-03"),
        ("zo 3 mei 2026 om 22:10", "05-03"),
        ("2026年3月3日(火) 午後10時10分", "03-03"),
        ("26年12月3日 22時10分0秒", "12-03"),
    ],
)
def test_dates_are_read_in_six_languages(read, written, date):
    assert values(read(f"time;sys;dia\n{written};131;84"))[0][0].startswith(f"2026-{date}T22:10:00")


def test_a_month_that_could_be_june_or_july_is_not_guessed(read):
    with pytest.raises(InputError, match="not a date and time"):
        read("time;sys;dia\n3 jui 2026 22:10;131;84")


@pytest.mark.parametrize(
    "content",
    [
        "time;SYS (kPa);DIA (kPa)\n{};17,5;11,2",
        "time;Systolic kPa;Diastolic\n{};17,5;11,2",
        "time,sys,dia\n{},17.5 kPa,11.2kPa",
        "time,BP\n{},17.5/11.2 kPa",
        "time,sys,dia,unit\n{},17.5,11.2,kPa",
        "time,Tension (cmHg)\n{},13.13/8.4",
    ],
)
def test_other_units_become_mmhg(read, content):
    assert values(read(content.format("2026-03-03 22:10")))[0][1:3] == (131.3, 84)


def test_each_row_is_placed_in_its_own_zone(read):
    zones = ["Asia/Tokyo", "GMT+05:30", "", "america/new york", "../Mars"]
    file = read(OMRON + "".join(f"2026/03/03 22:10,{zone},131,84,66\n" for zone in zones))
    assert [time[11:] for time, *_ in values(file)] == [
        f"22:10:00{offset}" for offset in ("+09:00", "+05:30", "+01:00", "-05:00")
    ]
    assert [str(row)[:43] for row in file.skipped] == ["line 6: the time zone '../Mars' is not know"]


def test_the_clocks_change_by_the_row_s_zone(read):
    times = ["03/08 02:30", "11/01 01:40", "11/01 01:10"]
    file = read(OMRON + "".join(f"2026/{time},America/New_York,131,84\n" for time in [*times, "11/02 08:00"]))
    assert [time[11:] for time, *_ in values(file)][:3] == [
        "02:30:00-05:00",
        "01:40:00-04:00",
        "01:10:00-05:00",
    ]


def test_flagged_readings_are_kept_with_a_warning(read):
    flags = ["Detected,1,Not Detected,OK", ",,Detected,OK", "Not Detected,0,Detected,NG"]
    file = read(OMRON + "".join(f"2026/03/03 22:1{at},,131,84,66,{row}\n" for at, row in enumerate(flags)))
    assert len(file.readings) == 3
    assert [warning.partition(";")[0] for warning in file.warnings] == [
        "line 2: the cuff flagged an irregular heartbeat",
        "lines 3, 4: the cuff flagged body movement",
        "line 4: the cuff flagged a loose wrap",
    ]


@pytest.mark.parametrize(
    ("row", "reason"),
    [
        ("2026-03-04 08:00,61,,,", "only a pulse"),
        ("#DIV/0!,61,120,80,", "'#DIV/0!' is not a date"),
        ("#NAME?,61,120,80,", "'#NAME?' is not a date"),
        ("2026-03-04 08:00,61,17.5,11.2,", "if it is kPa"),
    ],
)
def test_a_row_with_no_reading_is_reported_and_a_comment_is_not(read, row, reason):
    file = read(f"{EXPORTS['Withings']}\n#NOTE new cuff\n{row}")
    (skipped,) = file.skipped
    assert (values(file), skipped.line) == ([READING], 4)
    assert reason in skipped.reason


def test_three_unnamed_pressures_are_not_guessed_at(read):
    with pytest.raises(InputError, match="no header"):
        read("03.03.2026 22:10;131 mmHg;100 mmHg;84 mmHg")


def test_the_date_order_settles_only_what_the_file_leaves_open(read):
    content = "time,sys,dia\n03/04/2026 08:00,131,84\n"
    with pytest.raises(InputError, match="day-first or month-first"):
        read(content)
    assert [read(content, date_order=order).readings[0].time.month for order in DateOrder] == [4, 3]
    settled = read(content + "25/04/2026 08:00,131,84", date_order=DateOrder.MONTH_FIRST)
    assert [reading.time.month for reading in settled.readings] == [4, 4]


@pytest.mark.parametrize(
    ("marks", "flag"),
    [
        *(([mark], True) for mark in ("Detected", "1.0", "WAHR", "x", "あり")),
        *(([mark], False) for mark in ("Not Detected", "nicht erkannt", "0", "FALSE", "なし")),
        *(([mark], None) for mark in ("", "?")),
        (["", "yes"], True),  # a row that is repeated
    ],
)
def test_the_cuffs_irregular_heartbeat_flag_stays_with_its_reading(read, marks, flag):
    file = read("time,sys,dia,IHB\n" + "".join(f"2026-03-03 22:10,131,84,{mark}\n" for mark in marks))
    assert [reading.irregular_heartbeat for reading in file.readings] == [flag]
