import ast
import re
import subprocess
import sys
import tarfile
from importlib import import_module
from io import BytesIO
from pkgutil import resolve_name

import pytest

from algorithms.moved import MOVED, module_today
from tests.infra.launcher import ROOT

RELEASES = ["c2ae965"]
PACKAGES = ["algorithms", "infra", "mobile_api", "server", "workers"]
NOT_IMPORTED = r"/migrations/\d|__main__|wsgi"  # the last two begin to run


def released_modules(release):
    try:
        done = subprocess.run(
            ["git", "archive", release, *PACKAGES], cwd=ROOT, capture_output=True, check=True
        )
    except (OSError, subprocess.CalledProcessError):
        pytest.skip(f"there is no git history with {release}")
    with tarfile.open(fileobj=BytesIO(done.stdout)) as archive:
        for file in archive:
            if file.name.endswith(".py") and not re.search(NOT_IMPORTED, file.name):
                module = re.sub(r"(/__init__)?\.py$", "", file.name).replace("/", ".")
                yield module, ast.parse(archive.extractfile(file).read())


def public_names(body, prefix=""):
    """Functions, constants and classes, and what those classes define."""
    for node in body:
        match node:
            case ast.FunctionDef(name) | ast.ClassDef(name) | ast.Assign([ast.Name(name)]):
                pass
            case ast.AnnAssign(ast.Name(name), value=value) if value and not prefix:
                pass
            case _:
                continue
        if not name.startswith("_") and name not in ("logger", "Meta"):
            yield prefix + name
            if isinstance(node, ast.ClassDef):
                yield from public_names(node.body, f"{prefix}{name}.")


def exists(path):
    try:
        resolve_name(path)
    except AttributeError:
        owner, _, field = path.rpartition(".")  # forms and serializers take their fields off the class
        own = vars(resolve_name(owner)) if ":" in owner else {}
        return field in (*own, *own.get("_declared_fields", ()), *own.get("declared_fields", ()))
    return True


@pytest.mark.filterwarnings("ignore:The inplace keyword")  # from wfdb, which a benchmark imports
@pytest.mark.parametrize("release", RELEASES)
def test_every_public_name_of_a_release_is_at_its_old_path(release):
    paths = []
    for module, tree in released_modules(release):
        assert import_module(module).__name__ in (module, module_today(module))
        paths += [f"{module}:{name}" for name in public_names(tree.body)]
    assert len(paths) > 3000
    assert [path for path in paths if not exists(path)] == []


def test_an_old_path_gives_the_very_object_of_today():
    for old, new in MOVED.items():
        if ":" in new:
            assert resolve_name(old) is resolve_name(new)
        elif ":" not in old and not old.endswith("*"):
            assert import_module(old) is import_module(new)


def test_a_renamed_attribute_is_read_and_written_under_its_old_name():
    job = resolve_name("server.jobs.models:Job")
    assert job.objects is job.awaited
    view = resolve_name("server.api.views:ClinicView")()
    view.visit = marker = object()
    assert view.audit is view.visit is marker


def test_a_program_may_begin_with_any_form_of_an_old_import():
    program = """
from server.configuration import *
import server.results.period
from server import clocks
from server.results import period
from infra.faults.waiting import PATIENCE_S
from algorithms.assessment.belief import Belief
print(ConfigurationError.__module__, server.results.period is period, clocks.__name__, Belief.__name__)
"""
    done = subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout == "server.core.configuration True server.core.clocks Posterior\n", done.stderr


def test_what_never_existed_is_still_missing():
    with pytest.raises(ModuleNotFoundError, match=r"server\.jobs\.nothing"):
        import_module("server.jobs.nothing")
    assert not hasattr(import_module("server.patients.services"), "nothing")


def references(text):
    """The dotted path of all that a file imports or names."""
    for node in ast.parse(text).body:
        if isinstance(node, ast.ImportFrom):
            for alias in node.names:
                yield (imported := f"{node.module}.{alias.name}")
                if f"{alias.name}." in text:
                    yield from (imported + used for used in re.findall(rf"\b{alias.name}(\.\w+)", text))
    yield from re.findall(rf"(?<![\w.])(?:{'|'.join(PACKAGES)})(?:\.\w+)+", text)


def test_our_own_code_uses_only_the_names_of_today():
    left = {
        f"{module_today(module)}.{name}" for module, _, name in (old.partition(":") for old in MOVED) if name
    }
    files = [file for package in (*PACKAGES, "tests") for file in (ROOT / package).rglob("*.py")]
    stale = {
        (str(file.relative_to(ROOT)), path)
        for file in files
        if file.name not in ("moved.py", "test_moved.py")
        for path in references(file.read_text())
        if path in left
        or module_today(path) != path
        or module_today(parent := path.rpartition(".")[0]) != parent
    }
    assert stale == {
        ("server/access/accounts/lockout.py", "server.accounts.lockout")
    }  # a salt, not an import
