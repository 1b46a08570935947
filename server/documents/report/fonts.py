"""The only fonts that a report uses, so that it looks the same on every machine. They load on first use."""

from functools import cache
from importlib.resources import files
from pathlib import Path

import typst
from fontTools.ttLib import TTFont

FOLDERS = [Path(str(files(package))) for package in ("manimgx_fonts", "manimgx_fonts_cjk")]
# A Han character is drawn differently from region to region, and only the time zone hints at which.
HAN_REGIONS = {
    "Asia/Tokyo": "JP",
    "Asia/Seoul": "KR",
    "Asia/Pyongyang": "KR",
    "Asia/Taipei": "TC",
    "Asia/Hong_Kong": "HK",
    "Asia/Macau": "HK",
}


@cache
def font_book() -> typst.Fonts:
    return typst.Fonts(include_system_fonts=False, include_embedded_fonts=False, font_paths=FOLDERS)


def preferred_families(timezone: str) -> list[str]:
    """Typst finds the other scripts' fonts by itself."""
    return ["Noto Sans", f"Noto Sans CJK {HAN_REGIONS.get(timezone, 'SC')}"]


def has_glyph(character: str) -> bool:
    return any(ord(character) in _code_points(file) for file in _font_files())


@cache
def _font_files() -> list[Path]:
    """Latin first and the large CJK collection last, which most reports then never read."""
    return [file for folder in FOLDERS for file in sorted(folder.glob("*.tt[fc]"), reverse=True)]


@cache
def _code_points(file: Path) -> frozenset[int]:
    with TTFont(file, fontNumber=0, lazy=True) as font:
        return frozenset(font.getBestCmap())
