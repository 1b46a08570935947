import pytest

from tests.infra.launcher import Launcher


@pytest.fixture(scope="session")
def up(tmp_path_factory):
    with Launcher(tmp_path_factory.mktemp("home") / ("a long name with spaces " * 8)) as launcher:
        launcher.wait_until_ready()
        yield launcher
