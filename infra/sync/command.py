"""`nightpulse sync`: from the command line to an exit status."""

import sys
from argparse import Namespace
from http import HTTPStatus

from algorithms.kinds import DeviceKind
from infra.local.interruption import run_until_stopped
from infra.sync import report
from infra.sync.api import ApiError
from infra.sync.card import read_card
from infra.sync.cuff_exports import read_exports
from infra.sync.errors import Exit, SyncError
from infra.sync.options import parse_options
from infra.sync.profiles import HOW_TO_ENROL, Profile, choose_profile, enrolled_profile, load_profiles
from infra.sync.run import Run, expect_consent

_CARRY_ON = "Run the same command again to carry on; what was sent is kept."


def main(argv: list[str]) -> int:
    options = parse_options(argv)
    try:
        status = run_until_stopped(lambda: _sync(options), status_if_stopped=Exit.INTERRUPTED)
    except SyncError as error:
        print(error, file=sys.stderr)
        return error.status
    if status == Exit.INTERRUPTED:
        print(f"\nStopped. {_CARRY_ON}", file=sys.stderr)
    return status


def _sync(options: Namespace) -> Exit:
    profiles = load_profiles()
    if options.code:
        profile = enrolled_profile(
            profiles,
            options.profile,
            server=options.server,
            code=options.code,
            device=DeviceKind(options.device),
        )
    else:
        profile = choose_profile(profiles, options.profile)
    others = [other for other in profiles.values() if other.name != profile.name]
    try:
        return _sync_card(profile, others, options)
    except ApiError as error:
        if error.status == HTTPStatus.UNAUTHORIZED:
            raise SyncError(
                "The clinic no longer accepts this computer. Ask for a new code, and add "
                f"--profile '{profile.name}' {HOW_TO_ENROL}.",
                Exit.ENROLMENT,
            ) from error
        raise SyncError(f"{error} {_CARRY_ON}", Exit.TRY_LATER) from error


def _sync_card(profile: Profile, others: list[Profile], options: Namespace) -> Exit:
    status = profile.phone.status()
    print(f"Syncing to {status['clinic']} as '{profile.name}' ({status['device']}).", flush=True)
    expect_consent(status)
    card = read_card(options.folder)
    exports = read_exports(card, profile, options.date_order, named=not options.folder.is_dir())
    report.show_left_out(card)
    if not (card.sources or exports or card.unreadable):
        raise SyncError(f"There are no recordings in {options.folder}.", Exit.FILE_PROBLEM)
    run = Run(card, profile, options, exports)
    run.send(others)
    fine = run.show_outcomes()
    fine &= run.send_exports()
    report.show_last_night(run.last_night())
    return Exit.SYNCED if fine else Exit.FILE_PROBLEM
