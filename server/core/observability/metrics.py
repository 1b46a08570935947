"""What is counted. Every label comes from a fixed set, and none names a clinic or a patient."""

import collections
from itertools import product

from algorithms.kinds import DeviceKind
from algorithms.windows import Extraction, Rejection
from server.core.jobs.models import Job
from server.core.jobs.signals import Outcome
from server.core.observability.instruments import Counter, Histogram

_DEVICES = [kind.value for kind in DeviceKind]
_REASONS = [reason.value for reason in Rejection]

REQUESTS = Counter("nightpulse_http_requests", "Requests answered.", ["route", "method", "status"])
REQUEST_SECONDS = Histogram(
    "nightpulse_http_request_seconds",
    "Time until a response's headers.",
    "route",
    (0.025, 0.1, 0.25, 0.5, 1, 2.5, 10),
)
JOBS = Counter(
    "nightpulse_job_runs",
    "Runs of jobs, by how they ended.",
    ["kind", "outcome"],
    [*product(Job.Kind.values, Outcome)],
)
JOB_SECONDS = Histogram(
    "nightpulse_job_seconds", "Time that a run took.", "kind", (0.1, 0.5, 1, 2.5, 5, 10, 15, 30, 60, 300)
)
FAILED_RECORDINGS = Counter(
    "nightpulse_recordings_failed", "Recordings that failed for good.", ["device"], [*product(_DEVICES)]
)
WINDOWS = Counter("nightpulse_windows", "Windows extracted.", ["device"], [*product(_DEVICES)])
REJECTED_WINDOWS = Counter(
    "nightpulse_windows_rejected",
    "Windows extracted that have no timing.",
    ["device", "reason"],
    [*product(_DEVICES, _REASONS)],
)
COUNTED = (REQUESTS, REQUEST_SECONDS, JOBS, JOB_SECONDS, FAILED_RECORDINGS, WINDOWS, REJECTED_WINDOWS)


def count_windows(extraction: Extraction) -> None:
    reasons = collections.Counter(extraction.windows.rejected.tolist())
    WINDOWS.add(extraction.device, amount=reasons.total())
    for reason in _REASONS:
        REJECTED_WINDOWS.add(extraction.device, reason, amount=reasons[reason])
