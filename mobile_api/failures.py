"""Why a recording failed, in a patient's words. Its `error` is written for the clinic and for programs."""

import re
from dataclasses import dataclass

from server.records.recordings.models import Recording

WRONG_SENSOR = (
    "Check that it is your sensor's file. If it is, the wrong sensor may have been chosen when this phone "
    "was connected: ask your clinic for a new code, choose your sensor, and send the file again."
)
SEND_AGAIN = "Send it again. If it fails again, tell your clinic."


@dataclass(frozen=True)
class Failure:
    cause: str
    advice: str
    needs_start: bool = False


# By a pattern in the stored error.
FAILURES = {
    "^no usable channel": Failure("It holds none of the signals of the chosen sensor.", WRONG_SENSOR),
    "^its start, .* is impossible|^`clock_error`": Failure(
        "Your sensor's clock was reset, or is wrong.",
        "Say when the recording began, and send it again. Set the sensor's clock before tonight.",
        needs_start=True,
    ),
    "give its start": Failure(
        "It does not say when it began.", "Say when the recording began, and send it again.", needs_start=True
    ),
    "^the file is empty": Failure("The file is empty.", "Copy it from your sensor again."),
    "^the recording is too short": Failure(
        "It lasts less than a minute.", "Check that you chose the whole night's file."
    ),
    "^a WFDB header holds no samples|which is not beside it$": Failure(
        "This recording is made of several files, and some are missing.", "Choose all of them together."
    ),
    "^the upload |; send the file again$": Failure("It did not arrive whole.", SEND_AGAIN),
    "^processing crashed": Failure(
        "The fault is at the clinic's end, and your file is kept.", "Tell your clinic."
    ),
}
UNREADABLE = Failure(
    "It is not a recording, or it is damaged.",
    "Check that it is your sensor's file and not your cuff's, and send it again. "
    "If it fails again, tell your clinic.",
)


def failure_of(recording: Recording) -> Failure | None:
    if recording.status != Recording.Status.FAILED:
        return None
    return next((known for words, known in FAILURES.items() if re.search(words, recording.error)), UNREADABLE)
