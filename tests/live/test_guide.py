"""Runs the examples of docs/integration.md, as they stand there, against the running product."""

import os
import re
import subprocess
import sys
import sysconfig

import pytest

from tests.infra.launcher import ROOT, TIMEOUT_S

GUIDE = (ROOT / "docs" / "integration.md").read_text()


def examples(language):
    return "\n".join(re.findall(rf"^```{language}\n(.*?)^```", GUIDE, flags=re.M | re.S))


@pytest.mark.parametrize("stack", ["folder"], indirect=True)
def test_the_guides_examples_work(stack, tmp_path):
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    environment = {"PATH": path, "SITE": stack.url, "KEY": stack.create_clinic()}
    for command in (["sh", "-ec", examples("sh")], [sys.executable, "-c", examples("python")]):
        run = subprocess.run(
            command, cwd=tmp_path, env=environment, capture_output=True, text=True, timeout=TIMEOUT_S
        )
        assert run.returncode == 0, run.stderr
    status, *printed = run.stdout.splitlines()
    readings = len((tmp_path / "sample" / "simulated-cuff.csv").read_text().splitlines()) - 1
    assert re.fullmatch(r"(non-dipper|undetermined): dip [\d.]+% \(.+ to .+\)", status)
    assert printed[:3] == ["3 nights copied", f"{readings} cuff readings", "3 estimates of the dip"]
    assert printed[4:] == ["3 rows of CSV", "Exported: Device DiagnosticReport Observation Patient"]
