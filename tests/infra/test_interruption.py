import subprocess
import sys

from tests.infra.launcher import ROOT

PRELUDE = """
import signal
from infra.local.interruption import run_until_stopped, uninterrupted
"""


def printed_by(script):
    """In a process of its own, so that pytest keeps its signal handlers."""
    return subprocess.check_output([sys.executable, "-c", PRELUDE + script], cwd=ROOT, text=True).split()


def test_a_second_ctrl_c_does_not_cut_the_clean_up_short():
    script = """
def command():
    try:
        signal.raise_signal(signal.SIGINT)
        print("carried-on")
    finally:
        signal.raise_signal(signal.SIGINT)
        print("cleaned")
print(run_until_stopped(command, status_if_stopped=130))
"""
    assert printed_by(script) == ["cleaned", "130"]


def test_a_stop_waits_for_an_uninterrupted_block():
    script = """
def command():
    with uninterrupted():
        signal.raise_signal(signal.SIGTERM)
        print("saved")
    print("carried-on")
run_until_stopped(command)
"""
    assert printed_by(script) == ["saved"]


def test_under_nohup_a_hang_up_is_ignored():
    script = """
def command():
    signal.raise_signal(signal.SIGHUP)
    print("carried-on")
signal.signal(signal.SIGHUP, signal.SIG_IGN)
run_until_stopped(command)
"""
    assert printed_by(script) == ["carried-on"]
