"""What cuffs and their apps call their columns, in English, German, French, Spanish, Dutch and Japanese."""

import re

from algorithms.readers.cells import folded
from algorithms.readers.headings import Column
from algorithms.readers.times import TIME_COLUMNS, ZONE_COLUMN


def _column(name: str, *languages: str, required: bool = False, stands_for: tuple[str, ...] = ()) -> Column:
    aliases = tuple(alias for language in languages for alias in language.split(", "))
    return Column(name, aliases, required, stands_for)


COLUMNS = (
    *TIME_COLUMNS,
    ZONE_COLUMN,
    _column(
        "systolic",
        "sys, sbp, syst, systole",
        "systolisch, systolischer, systolische, bovendruk",
        "systolique, sistólica, sistólico, sis, pas, tas",
        "最高血圧, 収縮期血圧, 最高, 収縮期, 上",
        required=True,
    ),
    _column(
        "diastolic",
        "dias, dbp, diast, diastole",
        "diastolisch, diastolischer, diastolische, onderdruk",
        "diastolique, diastólica, diastólico, pad, tad",
        "最低血圧, 拡張期血圧, 最低, 拡張期, 下",
        "dia",  # last, because it is also Spanish for day
        required=True,
    ),
    _column(
        "pressure",
        "sys/dia, systolic/diastolic, blood pressure, bp",
        "Blutdruck, RR, bloeddruk",
        "tension artérielle, pression artérielle, presión arterial, tensión arterial, tension, TA",
        "血圧",
        stands_for=("systolic", "diastolic"),
    ),
    _column(
        "pulse",
        "pulse rate, heart rate, pul, hr",
        "Puls, Herzfrequenz, Pulsfrequenz, hartslag, pols, polsslag, hartfrequentie",
        "pouls, fréquence cardiaque, rythme cardiaque",
        "pulso, pulsaciones, frecuencia cardíaca, ritmo cardíaco, FC",
        "脈拍, 脈拍数, 心拍数, 心拍",
        "bpm",
    ),
    _column("unit", "units, Einheit, unité, unidad, eenheid, 単位"),
    _column(
        "irregular",
        "irregular heartbeat detected, irregular heartbeat, irregular pulse, IHB, arrhythmia",
        "unregelmäßiger Herzschlag erkannt, unregelmäßiger Herzschlag, Arrhythmie",
        "onregelmatige hartslag gedetecteerd, onregelmatige hartslag",
        "battements cardiaques irréguliers, rythme cardiaque irrégulier, arythmie",
        "latido irregular detectado, latido irregular, arritmia",
        "不規則脈波検出, 不規則脈波",
    ),
    _column(
        "movement",
        "body movement, Körperbewegung, lichaamsbeweging, mouvement du corps, movimiento corporal",
        "体動検出, 体動",
    ),
    _column(
        "wrap",
        "cuff wrap guide, Manschettensitzkontrolle, カフぴったり巻きチェック, カフぴったり巻き",
    ),
)
UNIT_HEADINGS = (
    (re.compile(r"[\d.,]+ ?/ ?[\d.,]+ ?(mmhg|kpa)"), ("pressure",)),
    (re.compile(r"[\d.,]+ ?(mmhg|kpa)"), ("systolic", "diastolic", "other")),
    (re.compile(r"\d+ ?(bpm|/min)"), ("pulse",)),
    (re.compile(r".*\d:\d\d.*"), ("time",)),
    (re.compile(r"\d+[-/.]\d+[-/.]\d+"), ("date",)),
)


def cuff_columns(*, ambulatory: bool) -> tuple[Column, ...]:
    marks = "sleep, nocturnal, Schlaf, slaap, sommeil, sueño, 睡眠"
    users = "user id, Benutzer, Nutzer, gebruiker, utilisateur, usuario, ユーザー"
    return (*COLUMNS, _column("asleep", marks, required=ambulatory), _column("user", users, required=False))


def headings_by_unit(row: list[str]) -> list[str]:
    """Headings for a file that has none, from a row whose cells carry their units."""
    headings: list[str] = []
    for cell in row:
        names = next((names for unit, names in UNIT_HEADINGS if unit.fullmatch(folded(cell)[:100])), ())
        headings.append(next((name for name in names if name not in headings), ""))
    return [] if "other" in headings else headings  # with a third pressure, any could be the mean
