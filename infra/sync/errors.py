"""The ways in which a sync ends."""

from enum import IntEnum


class Exit(IntEnum):
    SYNCED = 0
    FILE_PROBLEM = 1
    USAGE = 2  # as argparse has it
    TRY_LATER = 3
    ENROLMENT = 4
    INTERRUPTED = 130  # as shells report Ctrl-C


class SyncError(Exception):
    """The sync cannot go on. The message is one line that says what to do."""

    def __init__(self, message: str, status: Exit) -> None:
        super().__init__(message)
        self.status = status
