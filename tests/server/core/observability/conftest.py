import io
import json
import logging

import pytest

from server.core.observability.logs import DiscreetHandler, JsonFormatter


class Log(io.StringIO):
    def lines(self, **wanted):
        lines = map(json.loads, self.getvalue().splitlines())
        return [line for line in lines if wanted.items() <= line.items()]


@pytest.fixture
def log():
    """What the process would write to standard error."""
    handler = DiscreetHandler(Log())
    handler.setFormatter(JsonFormatter())
    logging.root.addHandler(handler)
    yield handler.stream
    logging.root.removeHandler(handler)
