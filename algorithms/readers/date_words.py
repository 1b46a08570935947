"""The words in dates and times, in English, German, French, Spanish, Dutch and Japanese."""

import re

from algorithms.readers.cells import folded

MONTH_NAMES = (  # without accents
    "january januar janner janvier enero januari",
    "february februar fevrier febrero februari",
    "march marz maerz mrz mars marzo mzo maart mrt",
    "april avril abril",
    "may mai mayo mei",
    "june juni juin junio",
    "july juli juillet julio",
    "august aout agosto augustus",
    "september septembre septiembre setiembre",
    "october oktober octobre octubre",
    "november novembre noviembre",
    "december dezember decembre diciembre",
)
MONTHS = {
    spelling: number
    for number, names in enumerate(MONTH_NAMES, start=1)
    for name in names.split()
    for spelling in (name, name[:3], name[:4])
    if spelling != "jui"  # juin or juillet
}

ENGLISH_WEEKDAY = r"(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? *"
# A day and a month must follow, because "mar" is Tuesday in French and Spanish, and March in English.
OTHER_WEEKDAY = (
    r"(?:m[aioe]|d[ioe]|fr|s[ao]|lu|j[eu]|v[eir]|wo|z[ao])[a-z]*\.?,? +"
    r"(?=\d+[-/.]\d+[-/.]|\d\d?(?:er)?\W*[a-z]{3})"
)
WEEKDAY = re.compile(rf"^(?:{ENGLISH_WEEKDAY}|{OTHER_WEEKDAY})")
JOINING_WORD = re.compile(r" (?:at|um|uhr|om|uur|del?|a las?|a(?= \d))(?= |$)|(?<=:\d\d) ?h$")
FRENCH_CLOCK = re.compile(r"(?<=\d) h (?=\d\d)")
JAPANESE = (
    (re.compile(r"\([月火水木金土日]\)|[月火水木金土日]曜日?"), " "),
    (re.compile(r"^(?=\d\d ?年)"), "20"),
    (re.compile(r"(\d{4}) ?年 ?(\d\d?) ?月 ?(\d\d?) ?日"), r"\1-\2-\3 "),
    (re.compile(r"(\d\d?)時(\d\d?)分"), lambda match: f"{match[1]}:{match[2]:0>2}"),
    (re.compile(r"(?<=:\d\d)(\d\d?)秒"), lambda match: f":{match[1]:0>2}"),
    (re.compile(r"午前 ?([\d:]+)"), r" \1 am"),
    (re.compile(r"午後 ?([\d:]+)"), r" \1 pm"),
)


def without_words(cell: str) -> str:
    """A date and time in lower case, with no word left but the month's name, am or pm, and UTC."""
    text = folded(cell)
    if not text.isascii():
        for pattern, replacement in JAPANESE:
            text = pattern.sub(replacement, text)
    return WEEKDAY.sub("", FRENCH_CLOCK.sub(":", JOINING_WORD.sub("", text))).strip()
