"""What the patient reads."""

import sys
from typing import Any

from infra.sync.card import Card

_MOST_NAMES = 5


def show_progress(label: str, sent: int, size: int) -> None:
    """A terminal gets one line that counts up; a log gets only the first and the last figure."""
    line = f"  {label}: {100 * sent // size}% of {size / 1e6:.1f} MB"
    if sys.stdout.isatty():
        print(f"\r{line}", end="\n" if sent == size else "", flush=True)
    elif sent in (0, size):
        print(line, flush=True)


def show_left_out(card: Card) -> None:
    for reason in dict.fromkeys(card.left_out.values()):
        names = [card.label(path) for path, why in card.left_out.items() if why == reason]
        more = f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
        print(f"Left out ({reason}): {', '.join(names[:_MOST_NAMES])}{more}")


def outcome(recording: dict[str, Any], *, sent_now: bool) -> str:
    arrival = "sent" if sent_now else "already on the server"
    if recording["status"] == "failed":
        return f"{arrival}, but it cannot be used: {recording['error']}"
    if recording["status"] != "done":
        return f"{arrival}, still being analysed"
    relabelled = recording.get("sent_as", recording["purpose"]) != recording["purpose"]
    return f"{arrival}, analysed as a {recording['purpose']}" if relabelled else f"{arrival}, analysed"


def import_outcome(answer: dict[str, Any]) -> str:
    skipped = [f"line {row['line']} was skipped: {row['reason']}" for row in answer["skipped"]]
    if len(skipped) > _MOST_NAMES:
        skipped[_MOST_NAMES:] = [f"so were {len(skipped) - _MOST_NAMES} more"]
    lines = [f"cuff readings, sent: {answer['added']} new, {answer['duplicates']} already on the server"]
    lines += [f"  - {note}" for note in (*skipped, *answer["warnings"])]
    if answer["message"]:
        lines += ["", "IMPORTANT: " + answer["message"], ""]
    return "\n".join(lines)


def show_last_night(night: dict[str, Any]) -> None:
    print(f"\nLast night ({night['date']}): {night['message']}")
    for advice in night["advice"]:
        print(f"  - {advice}")
