"""Keep the ids of erased patients in a file, so that a restore does not bring them back for good."""

import argparse
from pathlib import Path
from uuid import UUID

from infra.backup.installation import installation_to_change, installation_to_read
from infra.local.interruption import run_until_stopped
from infra.local.private_files import read_json, write_json
from server.core.configuration import ConfigurationError
from server.core.errors import ConflictError

_KEY = "erased_patients"


def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(prog="nightpulse erasures", description=__doc__)
    parser.add_argument(
        "step",
        choices=("save", "apply"),
        help="`save` adds this installation's erased patients to the file; `apply` erases all that it lists",
    )
    parser.add_argument("file", type=Path, metavar="FILE")
    options = parser.parse_args(argv)
    step = _save if options.step == "save" else _apply
    return run_until_stopped(lambda: step(options.file), status_if_stopped=1)


def _save(file: Path) -> int:
    """Never shortens the list: a restored database has forgotten the very erasures that matter."""
    listed = _listed_in(file) if file.exists() else set()
    with installation_to_read():
        from infra.backup.erasures import erased_patient_ids  # its models need Django to be set up

        new = erased_patient_ids() - listed
    write_json(file, {_KEY: sorted(map(str, listed | new))})
    print(f"Erased patients in {file}: {len(listed | new)}. New: {len(new)}.")
    return 0


def _apply(file: Path) -> int:
    listed = _listed_in(file)
    with installation_to_change():
        from infra.backup.erasures import erase_again

        try:
            erased = erase_again(listed)
        except ConflictError as error:
            raise ConfigurationError("Other work is holding a patient's data: run this again.") from error
    print(f"Erased patients in {file}: {len(listed)}. Found here and erased again: {erased}.")
    return 0


def _listed_in(file: Path) -> set[UUID]:
    try:
        return {UUID(str(patient_id)) for patient_id in read_json(file)[_KEY]}
    except (KeyError, TypeError, ValueError):
        raise ConfigurationError(f"{file} is not a list that `nightpulse erasures save` wrote.") from None
