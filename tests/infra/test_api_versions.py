import shutil
import subprocess

import pytest
import yaml

from infra.api_check.versions import BASELINE, COMMITTED, accept, complaints

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="git is not on PATH")


def document(*paths):
    return yaml.safe_dump({"paths": {path: {"get": {"responses": {}}} for path in paths}})


def git(root, *arguments):
    options = ["-c", "user.name=Test", "-c", "user.email=test@clinic.example", "-c", "commit.gpgsign=false"]
    subprocess.run(["git", *options, *arguments], cwd=root, check=True, capture_output=True)


def write(root, text, *files):
    for file in files:
        (root / file).parent.mkdir(parents=True, exist_ok=True)
        (root / file).write_text(text)


def commit(root, text, *files):
    write(root, text, *files)
    git(root, "add", ".")
    git(root, "commit", "-m", "Change the API")


@pytest.fixture
def root(tmp_path):
    """The baseline has /first, and a later commit added /second."""
    git(tmp_path, "init", "project")
    commit(tmp_path / "project", document("/first"), BASELINE, COMMITTED)
    commit(tmp_path / "project", document("/first", "/second"), COMMITTED)
    return tmp_path / "project"


def test_a_stale_file_fails_until_it_is_rewritten(root):
    grown = document("/first", "/second", "/third")
    assert complaints(root, grown) == ["docs/openapi.yaml is stale. Run `make schema`."]
    write(root, grown, COMMITTED)
    assert complaints(root, grown) == []


def test_committing_a_break_does_not_silence_it_but_a_new_baseline_does(root):
    shrunk = document("/first")
    commit(root, shrunk, COMMITTED)
    [complaint] = complaints(root, shrunk)
    assert complaint.endswith("GET /second was removed")
    accept(root, shrunk)
    assert complaints(root, shrunk) == []
    commit(root, shrunk)
    assert complaints(root, shrunk) == []


def test_the_baseline_binds_in_a_shallow_clone_and_in_an_archive(root, tmp_path, monkeypatch):
    shrunk, clone = document("/second"), tmp_path / "clone"
    commit(root, shrunk, COMMITTED)
    git(tmp_path, "clone", "--depth", "1", root.as_uri(), "clone")
    expected = ["Breaks clients of the baseline: GET /first was removed"]
    assert complaints(clone, shrunk) == expected
    shutil.rmtree(clone / ".git")
    assert complaints(clone, shrunk) == expected
    monkeypatch.setenv("PATH", "")
    assert complaints(clone, shrunk) == expected
