import random
from functools import partial
from zoneinfo import ZoneInfo

import pytest

from algorithms.errors import InputError
from algorithms.kinds import DeviceKind
from algorithms.readers.cuff import read_cuff_file
from algorithms.readers.diary import read_diary
from algorithms.readers.timing_series import read_timing_series

SCRAPS = [
    *'0129,;"\n:-+/.# \x00',
    "1e99",
    "9" * 30,
    "年",
    "午後",
    "時",
    "kPa",
    "mar",
    "+24",
    "Z",
    "²",
    "٣",
    "",
]
SERIES = "".join(f"25.10.2026 02:{minute:02}:00,110,60,left,1\n" for minute in range(5))
CASES = {
    "cuff": (
        read_cuff_file,
        "測定日,Timezone,BP (kPa),Puls\n2026年3月3日 22時10分,+09:00,17.5/11.2,66\n"
        "mar. 3 févr. 2026 22h10,Europe/Paris,131/84 mmHg,66 bpm\n1772572200000,UTC,17/11,\n",
    ),
    "diary": (read_diary, "asleep_at,awake_at\n2026-03-28T23:00+01:00,29 Mar 2026 7:00 AM\n"),
    "timing series": (
        partial(read_timing_series, device=DeviceKind.SHORTS, start=None),
        "time,timing_ms,heart_rate_bpm,pose,asleep\n" + SERIES,
    ),
}


@pytest.mark.parametrize(("reader", "sample"), CASES.values(), ids=CASES)
def test_damaged_text_is_read_or_refused_but_never_crashes(tmp_path, reader, sample):
    rng, path, outcomes = random.Random(0), tmp_path / "file", set()
    for _ in range(120):
        text = sample
        for _ in range(rng.randint(1, 3)):
            at = rng.randrange(len(text))
            text = text[:at] + rng.choice(SCRAPS) + text[at + rng.randint(0, 2) :]
        path.write_bytes(text.encode(rng.choice(["utf-8", "utf-16", "cp932"]), "replace"))
        try:
            reader(path, timezone=ZoneInfo("Europe/Berlin"))
            outcomes.add("read")
        except InputError:
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}
