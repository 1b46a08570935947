"""Tells which code page a text is in when it is not Unicode.

Digits and separators are the same in all of them, so the wrong one can garble only words.
"""

import codecs
import re

WESTERN = ("cp1252", "cp850", "mac-roman")  # Windows comes first, as it wins a tie
# Letters that the other Western code pages do not take for punctuation inside a word.
ACCENTED_WORD = re.compile(r"[A-Za-z](?:[éèäöüá][a-z]|ó[ln])")
# Three kana or common kanji in a row. Western text never has such runs of these bytes.
JAPANESE_WORD = {
    "cp932": re.compile(rb"(?:[\x82-\x98][\x40-\xfc]){3}"),  # Shift-JIS as Windows writes it
    "euc-jp": re.compile(rb"(?:[\xa4-\xcf][\xa1-\xfe]){3}"),
}


def find_code_page(sample: bytes) -> str:
    """UTF-8 also stands for Windows-1252, which `text` falls back on byte by byte."""
    if _decodes(sample, "utf-8"):
        return "utf-8"
    for encoding, word in JAPANESE_WORD.items():
        if word.search(sample) and _decodes(sample, encoding):
            return encoding
    best = max(("utf-8", *WESTERN), key=lambda encoding: _accented_words(sample, encoding))
    return "utf-8" if best == WESTERN[0] else best


def _decodes(sample: bytes, encoding: str) -> bool:
    try:
        codecs.getincrementaldecoder(encoding)().decode(sample)  # the last character may be cut off
    except UnicodeError:
        return False
    return True


def _accented_words(sample: bytes, encoding: str) -> int:
    return len(ACCENTED_WORD.findall(sample.decode(encoding, "replace")))
