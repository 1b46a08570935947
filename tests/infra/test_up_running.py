import psutil

from tests.infra.launcher import Launcher, alive, eventually, kill


def test_it_is_healthy_as_soon_as_it_says_that_it_is_ready(up):
    assert up.healthy()


def test_its_only_network_port_is_on_loopback(up):
    connections = [
        connection for process in up.descendants() for connection in process.net_connections("inet")
    ]
    listening = {tuple(each.laddr) for each in connections if each.status == psutil.CONN_LISTEN}
    assert listening == {("127.0.0.1", up.port)}


def test_web_workers_and_scheduler_get_one_blas_thread_and_not_the_owners_url(up):
    environments = [child.environ() for child in up.children() if "-m" in child.cmdline()]
    assert [environment["OPENBLAS_NUM_THREADS"] for environment in environments] == ["1"] * 5
    assert not any("nightpulse_owner" in str(environment) for environment in environments)


def test_a_second_start_on_the_same_folder_gets_one_line_and_disturbs_nothing(up):
    before = up.children()
    status, [line] = Launcher(up.data_dir).finish()
    assert status == 1
    assert "already running" in line
    assert alive(before) == before
    assert up.healthy()


def test_children_that_die_are_restarted_and_their_orphans_ended(up):
    children, descendants = up.children(), up.descendants()
    kill(children)
    eventually(lambda: not alive(descendants) and len(alive(up.children())) == len(children))
    eventually(up.healthy)
