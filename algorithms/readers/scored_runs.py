"""Turns a scorer's annotations or rows into runs of one stage or position."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import pairwise

from algorithms.errors import InputError
from algorithms.readers.edf_annotations import Annotation
from algorithms.readers.stage_names import StageCodes, positions_among, stages_among
from algorithms.readers.waveforms import LONGEST_RECORDING_H
from algorithms.scoring import Hypnogram, Run

LONGEST_EPOCH_S = 60.0
# With this share of equal steps, each entry is an epoch, and a longer step skips unscored ones.
EVEN_SHARE = 0.75
ROUNDING_S = 0.5  # of onsets and durations as they are written
MOST_RUNS = 20_000  # the longest recording, with a change at every epoch of 20 s


def annotated_hypnogram(annotations: Sequence[Annotation], codes: StageCodes) -> Hypnogram:
    """From those annotations that are stages or positions, which may be none."""
    texts = dict.fromkeys(annotation.text for annotation in annotations)
    return Hypnogram(
        runs_of(annotations, stages_among(texts, codes)), runs_of(annotations, positions_among(texts))
    )


def runs_of(annotations: Sequence[Annotation], labels: Mapping[str, str]) -> tuple[Run, ...]:
    """`labels` gives the meaning of the texts that count. One with no duration lasts until the next."""
    marks = sorted({one._replace(text=labels[one.text]) for one in annotations if one.text in labels})
    if not marks:
        return ()
    _check(marks)
    epoch_s = _epoch_s(marks)
    runs: list[Run] = []
    for mark, next_s in zip(marks, [*(mark.onset_s for mark in marks[1:]), None], strict=True):
        length_s = mark.duration_s or epoch_s
        end_s = mark.onset_s + length_s if length_s else next_s
        last = runs[-1] if runs else None
        if last and last.label == mark.text and (last.end_s or 0) >= mark.onset_s - ROUNDING_S:
            runs[-1] = last._replace(end_s=None if end_s is None else max(end_s, last.end_s or 0))
        else:
            runs.append(Run(mark.onset_s, end_s, mark.text))
    if len(runs) > MOST_RUNS:
        raise InputError(f"the scoring changes more than {MOST_RUNS:,} times")
    return tuple(runs)


def _check(marks: Sequence[Annotation]) -> None:
    hours = max(abs(mark.onset_s) + mark.duration_s for mark in marks) / 3600
    if hours > LONGEST_RECORDING_H:
        raise InputError(f"the scoring spans {hours:,.1f} hours; the limit is {LONGEST_RECORDING_H}")
    for earlier, later in pairwise(mark for mark in marks if mark.text):
        if earlier.onset_s == later.onset_s and earlier.text != later.text:
            raise InputError(
                f"second {later.onset_s:g} is scored both {earlier.text} and {later.text}; keep one scoring"
            )


def _epoch_s(marks: Sequence[Annotation]) -> float:
    """0 if only the changes are listed."""
    steps = Counter(round(later.onset_s - earlier.onset_s) for earlier, later in pairwise(marks))
    step_s, count = steps.most_common(1)[0] if steps else (0, 0)
    return float(step_s) if step_s <= LONGEST_EPOCH_S and count >= EVEN_SHARE * steps.total() else 0.0
