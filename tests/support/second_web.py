import socket
import subprocess
import sys
from contextlib import contextmanager

from tests.infra.launcher import ROOT


@contextmanager
def second_web_server(launcher):
    """The URL of one more web process on a running stack's database, broker and store."""
    with socket.create_server(("127.0.0.1", 0)) as listener:  # requests queue here until it has started
        options = [f"--bind=fd://{listener.fileno()}", "--threads=2", "--no-control-socket"]
        command = [sys.executable, "-m", "gunicorn", "server.wsgi:application", *options]
        with subprocess.Popen(
            command, env=launcher.environment, cwd=ROOT, pass_fds=[listener.fileno()]
        ) as server:
            try:
                yield f"http://127.0.0.1:{listener.getsockname()[1]}"
            finally:
                server.terminate()
