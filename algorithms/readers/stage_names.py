"""How laboratories and their software spell sleep stages and body positions.

The standard texts of EDF+ are `Sleep stage` with W, 1 to 4, R, N, N1 to N3 or ?, and `Movement time`.
Rechtschaffen and Kales's stages 3 and 4 are both N3, and their movement time is left unscored.
"""

import re
from collections.abc import Collection, Mapping

from algorithms.errors import InputError
from algorithms.readers.cells import NUMBER, folded, quoted
from algorithms.signals.poses import UPRIGHT
from algorithms.windows import Stage

StageCodes = Mapping[str, str]  # the user's own meanings, by spelling

UNSCORED = ""
SPELLINGS = {
    Stage.W: "w wk wake awake wakefulness wach eveil",
    Stage.N1: "1 i s1 n1 nrem1 nonrem1",
    Stage.N2: "2 ii s2 n2 nrem2 nonrem2",
    Stage.N3: "3 iii s3 n3 nrem3 nonrem3 4 iv s4 n4 nrem4 nonrem4 34 sws slowwave",
    Stage.N: "n nr nrem nonrem",
    Stage.R: "r rem",
    UNSCORED: "? u ns unscored notscored unknown unstaged nostage no a artefact artifact "
    "m mt mvt movement movementtime",
}
STAGES = {word: str(stage) for stage, words in SPELLINGS.items() for word in words.split()} | {"": UNSCORED}
SAYS_STAGE = re.compile(r"^(sleep|schlaf)?(stage|stadium|stade)|^sleep(?=s\d|n\d|rem|mt|wake|unscored)")
# Among other annotations, S1 may be a heart sound and R a beat. These can be nothing but stages.
UNMISTAKABLE = re.compile(r"n[1-4]|(n|non)?rem[1-4]?|sws|wake|movementtime|unscored")
MISTAKABLE = re.compile(r"w|r|s[1-4]|mt|\?|awake|wach")
EXAMPLE_CODES = "0=W,1=N1,2=N2,3=N3,5=R"
MOST_CODES_CHARACTERS = 500

POSITIONS = {
    **dict.fromkeys(("supine", "back"), "supine"),
    **dict.fromkeys(("prone", "front"), "prone"),
    "left": "left",
    "right": "right",
    **dict.fromkeys(("upright", "up", "sitting", "standing"), UPRIGHT),
    **dict.fromkeys(("unknown", "?", ""), UNSCORED),
}
SAYS_POSITION = re.compile(r"^(body)?pos(ition)?(change(dto)?)?")
MOST_POSITION_CHARACTERS = 20


def parse_stage_codes(text: str) -> dict[str, str]:
    codes: dict[str, str] = {}
    for pair in filter(str.strip, re.split("[,;]", text)):
        code, equals, stage = pair.partition("=")
        if not (equals and _word(code) and _word(stage) in STAGES):
            raise InputError(f"{quoted(pair)} is not a code with its stage; write them like {EXAMPLE_CODES}")
        if codes.setdefault(_word(code), STAGES[_word(stage)]) != STAGES[_word(stage)]:
            raise InputError(f"the code {quoted(code.strip())} is given two stages")
    return codes


def name_stages(texts: Collection[str], codes: StageCodes) -> dict[str, str]:
    """The stage of each text. InputError for one that is no stage, or whose meaning would be a guess."""
    words = {text: _word(text) for text in texts}
    left = {text: word for text, word in words.items() if word not in codes}
    numbers = sorted({word for word in left.values() if word.removeprefix("-").isdecimal()})
    # Where W or R is written out, the numbers beside it are Rechtschaffen and Kales's.
    lettered = any(STAGES.get(word) in (Stage.W, Stage.R) for word in left.values())
    spelled_out = all(_says_stage(text) for text, word in left.items() if word in numbers)
    if numbers and not ((lettered or spelled_out) and STAGES.keys() >= set(numbers)):
        raise InputError(
            f"the stages are numbered ({', '.join(numbers[:10])}), and laboratories differ on which number "
            f"is which; give the stage codes, like {EXAMPLE_CODES}"
        )
    if unknown := [text for text, word in left.items() if word not in STAGES]:
        raise InputError(
            f"{quoted(unknown[0])} is not a sleep stage; write W, N1, N2, N3, R or ?, "
            "or give its meaning in the stage codes"
        )
    return {text: codes[word] if word in codes else STAGES[word] for text, word in words.items()}


def stages_among(texts: Collection[str], codes: StageCodes) -> dict[str, str]:
    """As `name_stages`, for annotations, most of which are something else."""
    labelled = [text for text in texts if _says_stage(text) and len(_word(text)) <= 2]
    plain = [text for text in texts if _word(text) in codes or _is_unmistakable(text)]
    named = name_stages([*labelled, *plain], codes)
    if not labelled and set(named.values()) <= {Stage.W, UNSCORED}:
        return {}  # a technician's remark, and no scoring
    others = [] if labelled else [text for text in texts if MISTAKABLE.fullmatch(_word(text))]
    return name_stages(others, codes) | named


def is_stage(text: str) -> bool:
    return bool(_word(text)) and _word(text) in STAGES


def name_position(cell: str) -> str:
    """A code keeps its number, since every maker has its own."""
    number = NUMBER.fullmatch(folded(cell))
    word = f"{float(number[1].replace(',', '.')):zg}" if number else _position_word(cell)
    return POSITIONS.get(word, f"position {word[:MOST_POSITION_CHARACTERS]}")


def positions_among(texts: Collection[str]) -> dict[str, str]:
    """`Left` alone may be a limb or an eye, so it counts only beside a text that is clearly a position."""
    named = {text: POSITIONS[word] for text in texts if (word := _position_word(text)) and word in POSITIONS}
    labelled = {text: name for text, name in named.items() if SAYS_POSITION.match(_squeezed(text))}
    return labelled or (named if {"supine", "prone"} & set(map(_squeezed, named)) else {})


def _is_unmistakable(text: str) -> bool:
    return bool(UNMISTAKABLE.fullmatch(_word(text))) or (_says_stage(text) and is_stage(text))


def _says_stage(text: str) -> bool:
    return bool(SAYS_STAGE.match(_squeezed(text)))


def _word(text: str) -> str:
    """`Sleep stage 2`, `Stage 2 sleep|2` and `2.0` are all `2`."""
    if number := re.fullmatch(r"(-?\d+)([.,]0+)?", folded(text)):
        return number[1]
    squeezed = _squeezed(text)
    if squeezed == "sleeps0":  # waking, in the family of SLEEP-S2
        return "w"
    return re.sub(r"(?<=.)sleep$", "", SAYS_STAGE.sub("", squeezed)) or squeezed


def _position_word(text: str) -> str:
    return re.sub(r"(side|lateral|position)$", "", SAYS_POSITION.sub("", _squeezed(text)))


def _squeezed(text: str) -> str:
    """Without a spreadsheet's zero decimals, the code after a bar, or the channel after EDF+'s `@@`."""
    return re.sub(r"[.,]0+$|(\||@@).*|[^\w?]|_", "", folded(text))
