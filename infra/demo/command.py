"""Start Nightpulse, upload simulated patients to it, and print their assessments and how to sign in."""

import argparse
import json
import os
import sys

from infra.demo import report
from infra.demo.accounts import ROLES, open_account
from infra.demo.api import Api, DemoError
from infra.demo.cases import CASES
from infra.demo.clinic import Clinic
from infra.demo.patients import PATIENTS
from infra.demo.state import DemoState
from infra.demo.tour import Tour
from infra.local.address import LOOPBACK, add_port_option
from infra.local.interruption import run_until_stopped, uninterrupted
from infra.local.stack import Stack, running_stack
from infra.local.up import keep_serving
from infra.sync.api import ApiError

_CLINIC_NAME = "Demo clinic of simulated patients"
_CAVEAT = (
    "These patients are simulated, and their timing follows pressure more surely than many people's does.\n"
    "The estimates are not clinically validated and are not a diagnosis."
)
_INTERRUPTED = 130  # as shells report Ctrl-C


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="nightpulse demo", description=__doc__)
    add_port_option(parser)
    parser.add_argument("--exit", action="store_true", help="stop after the results instead of serving on")
    options = parser.parse_args(argv)
    try:
        return run_until_stopped(
            lambda: _demo(port=options.port, then_exit=options.exit),
            status_if_stopped=_INTERRUPTED if options.exit else 0,
        )
    except (DemoError, ApiError) as error:
        print(error, file=sys.stderr)
        return 1


def _demo(*, port: int, then_exit: bool) -> int:
    os.environ.pop("EMAIL_URL", None)  # the demo needs its invitations' links, and nobody gets its mail
    with running_stack(host=LOOPBACK, port=port) as stack:
        os.environ["no_proxy"] = LOOPBACK  # the tus client has no other way to be told
        print(f"\n{_CAVEAT}", flush=True)
        state = _state_with_a_clinic(stack)
        clinic = Clinic(Api(stack.url, state.api_key))
        tour = Tour(clinic, state, stack.folder.path / "demo-outbox", stack.environment["DATABASE_URL"])
        *quick, slow = PATIENTS
        for patient in quick:
            tour.show(patient)
        for case in CASES:
            tour.play(case)
        for role in ROLES:
            open_account(clinic.api, state, role)
        patient_id = tour.show(slow)
        print(f"\n{_CAVEAT}\n\n{report.how_to_call_the_api(stack.url, state.api_key, patient_id)}\n")
        print(f"{report.how_to_sign_in(stack.url, state.accounts, state.password)}\n", flush=True)
        if not then_exit:
            keep_serving()
    print("Stopped. Run the demo again to serve the same data.")
    return 0


def _state_with_a_clinic(stack: Stack) -> DemoState:
    state = DemoState.load(stack.folder.path)
    if not state.api_key:
        with uninterrupted():  # a key is shown only once
            state.api_key = json.loads(stack.manage("create_clinic", _CLINIC_NAME, "--json"))["api_key"]
            state.save()
    return state
