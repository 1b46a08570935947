import json

import pytest
import requests

from tests.infra.launcher import TIMEOUT_S, eventually


@pytest.mark.parametrize("stack", ["folder"], indirect=True)
def test_gunicorn_and_the_workers_write_json_and_quote_no_request(stack):
    def log(name):
        return (stack.data_dir / "logs" / f"{name}.log").read_text()

    refused = requests.get(f"{stack.url}/Marked", headers={"Marked name": "x"}, timeout=TIMEOUT_S)
    answered = requests.get(f"{stack.url}/Marked?name=Marked", timeout=TIMEOUT_S)
    assert (refused.status_code, answered.status_code) == (400, 404)
    eventually(lambda: answered.headers["X-Request-ID"] in log("web"))
    text = "".join(map(log, ("web", "extract", "assess", "errands")))
    lines = [json.loads(line) for line in text.splitlines()]
    assert "Invalid request" in {line["message"] for line in lines}
    assert "marked" not in text.lower()
