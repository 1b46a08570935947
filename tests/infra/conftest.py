import pytest

from tests.infra.launcher import Launcher


@pytest.fixture(scope="session")
def up(tmp_path_factory):
    with Launcher(tmp_path_factory.mktemp("data folder")) as launcher:
        launcher.wait_until_ready()
        yield launcher
