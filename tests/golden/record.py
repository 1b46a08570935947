"""`make golden`: records what each algorithm version gives. It never changes the output for an input."""

import json
import subprocess
import sys
from pathlib import Path

from algorithms.versions import ASSESSMENT_VERSION, EXTRACTION_VERSION
from tests.golden.cases import CASES

FOLDER = Path(__file__).parent
FILES = {
    "extraction": FOLDER / f"extraction-{EXTRACTION_VERSION}.json",
    "assessment": FOLDER / f"assessment-{ASSESSMENT_VERSION}.json",
}
DECIMALS = 5
# Ten times and more what another processor's instructions change. Signals are filtered in single precision.
TOLERANCES = {"extraction": {"input": 0.002, "output": 0.02}, "assessment": {"input": 1e-4, "output": 1e-4}}


class RefusedError(Exception):
    pass


def run(case):
    """As it would be read back from its file."""
    return json.loads(json.dumps(case()), parse_float=lambda text: round(float(text), DECIMALS))


def read(path):
    return json.loads(path.read_text()) if path.exists() else {}


def changes(algorithm, part, recorded, found):
    """A line for each value of a case's `input` or `output` that is not the recorded one."""
    return list(_differences(recorded[part], found[part], TOLERANCES[algorithm][part], part))


def _differences(recorded, found, tolerance, where):
    match recorded, found:
        case dict(), dict():
            for key in recorded | found:
                pair = recorded.get(key, "absent"), found.get(key, "absent")
                yield from _differences(*pair, tolerance, f"{where}/{key}")
        case list(), list() if len(recorded) == len(found):
            for index, pair in enumerate(zip(recorded, found, strict=True)):
                yield from _differences(*pair, tolerance, f"{where}/{index}")
        case float(), float() if abs(recorded - found) <= tolerance:
            pass
        case _ if recorded != found:
            yield f"{where}: {recorded} is now {found}"


def record(algorithm, path, results, edited):
    """`edited` gives the files under algorithms/ that differ from the last commit."""
    golden = read(path)
    for name, found in results.items():
        if name not in golden:
            golden[name] = found
        elif changes(algorithm, "input", golden[name], found):
            # A new input has no output to compare with, so a change to the algorithm could hide behind it.
            if others := [file for file in edited() if not file.startswith("algorithms/simulation/")]:
                raise RefusedError(
                    f"The input of {name!r} has changed. Record that apart from the change to {others[0]}."
                )
            golden[name] = found
        elif changed := changes(algorithm, "output", golden[name], found):
            raise RefusedError(
                f"{path.name} is on record, and {name!r} now gives another result ({changed[0]}). "
                f"Raise {algorithm.upper()}_VERSION in algorithms/versions.py."
            )
    path.write_text(_as_text({name: golden[name] for name in results}) + "\n")


def _as_text(value, depth=0):
    """A line for each night or column, so that two versions can be compared with `diff`."""
    if depth == 3:
        return json.dumps(value)
    lines = [f"{' ' * (depth + 1)}{json.dumps(key)}: {_as_text(value[key], depth + 1)}" for key in value]
    return "{\n" + ",\n".join(lines) + f"\n{' ' * depth}}}"


def _edited():
    command = ["git", "diff", "--name-only", "--relative", "HEAD", "--", "algorithms"]
    return subprocess.check_output(command, cwd=FOLDER.parents[1], text=True).splitlines()


def main():
    status = 0
    for algorithm, path in FILES.items():
        try:
            record(algorithm, path, {name: run(case) for name, case in CASES[algorithm].items()}, _edited)
            print(f"{path.name} is up to date.")
        except RefusedError as refusal:
            print(refusal, file=sys.stderr)
            status = 1
    return status


if __name__ == "__main__":
    sys.exit(main())
