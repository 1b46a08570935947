"""The order in which workers take jobs, and what reaches the broker. The work itself is a stand-in."""

from contextlib import suppress
from datetime import timedelta
from itertools import pairwise
from uuid import uuid4

import pytest
from django.db import InternalError, OperationalError
from django.utils import timezone

from server.core.errors import StoreUnavailableError
from server.core.jobs import dispatch, runner
from server.core.jobs.broker import MOST_WAKE_UPS
from server.core.jobs.models import Job
from server.core.jobs.runner import MAX_ATTEMPTS, NotDueError, run_job, work_once
from server.core.jobs.selectors import backlog
from server.core.jobs.signals import job_finished
from server.core.tenancy.scope import clinic_scope
from tests.support.clinics import expect, new_clinic
from tests.support.samples import ambulatory_study
from tests.support.work import later, run_message, run_workers, sweep, take_messages
from workers import scheduler
from workers.app import app

EXTRACT, ASSESS = Job.Kind.EXTRACT, Job.Kind.ASSESS


def ask(clinic, kind=EXTRACT, subject_id=None):
    subject_id = subject_id or uuid4()
    with clinic_scope(clinic.id):
        dispatch.request_clinic_job(kind=kind, clinic_id=clinic.id, subject_id=subject_id)
    return subject_id


def pile_up(clinic, count, kind=EXTRACT, **columns):
    jobs = [Job(clinic_id=clinic.id, kind=kind, subject_id=uuid4(), **columns) for _ in range(count)]
    with clinic_scope(clinic.id):
        return [job.subject_id for job in Job.of_all_kinds.bulk_create(jobs)]


def take(queue="extract", work=lambda job: None):
    """One wake-up. Returns the job that it ran, if any."""
    taken = []

    def run(job):
        taken.append(job)
        with suppress(MemoryError):
            return run_job(clinic_id=job.clinic_id, job_id=job.id, work=work, give_up=lambda job: None)

    work_once(queue, run)
    return taken[0] if taken else None


def raising(error):
    def work(job):
        raise error

    return work


@pytest.mark.parametrize(
    ("kind", "queue"), [(EXTRACT, "extract"), (ASSESS, "assess"), (Job.Kind.EXPORT, "errands")]
)
def test_one_job_waits_for_at_most_one_of_another_clinics_thousand(clinic, other_clinic, kind, queue):
    pile_up(clinic, 1000, kind)
    take(queue)
    night = ask(other_clinic, kind)
    assert take(queue).subject_id == night


def test_clinics_take_turns_and_each_goes_oldest_first(clinic, other_clinic):
    asked = {one.id: [ask(one) for _ in range(3)] for one in (clinic, other_clinic, new_clinic("Third"))}
    ask(clinic, subject_id=asked[clinic.id][0])  # asking again loses no place
    taken = [take() for _ in range(9)]
    assert [len({job.clinic_id for job in taken[first : first + 3]}) for first in range(7)] == [3] * 7
    assert {one: [job.subject_id for job in taken if job.clinic_id == one] for one in asked} == asked


def test_lower_priorities_yield_to_any_clinics_higher_one(clinic, other_clinic):
    (last,) = pile_up(clinic, 1, ASSESS, priority=Job.Priority.REPROCESS)
    *bulk, raised = pile_up(other_clinic, 3, ASSESS, priority=Job.Priority.BULK)
    assert take("assess").subject_id == bulk[0]
    fresh = ask(clinic, ASSESS)
    assert take("assess").subject_id == fresh
    ask(other_clinic, ASSESS, raised)
    assert [take("assess").subject_id for _ in range(3)] == [raised, bulk[1], last]


def test_new_input_at_one_clinic_does_not_stop_the_bulk_work_from_taking_turns(clinic, other_clinic):
    for one in (clinic, other_clinic):
        pile_up(one, 4, ASSESS, priority=Job.Priority.BULK)
    served = []
    for _ in range(4):
        ask(clinic, ASSESS)
        take("assess")
        served.append(take("assess").clinic_id)
    assert all(one != next_one for one, next_one in pairwise(served))


def test_a_reading_passes_extractions_and_a_reassessment_which_then_needs_no_sweep(clinic):
    *others, patient = [clinic.add_patient() for _ in range(3)]
    pile_up(clinic, 100)
    expect(200, clinic.api.patch("/api/v1/clinic/", {"guideline": "aha-acc-2025"}, format="json"))
    expect(201, patient.import_cuff(ambulatory_study(), "ambulatory"))
    run_message(take_messages("assess")[0])
    assert [one.get("assessment")["pending"] for one in (patient, *others)] == [False, True, True]
    assert run_workers(["assess"]) == ["assess"] * 2


def test_messages_do_not_pile_up(clinic):
    for _ in range(MOST_WAKE_UPS + 3):
        ask(clinic)
    sweep(0)
    take()
    assert len(take_messages("extract")) == MOST_WAKE_UPS


def test_a_crashing_job_backs_off_further_each_time_and_holds_up_nobody(clinic):
    crashing, sound = ask(clinic), ask(clinic)
    assert take(work=raising(MemoryError)).subject_id == crashing
    assert (take().subject_id, take()) == (sound, None)
    for seconds, tried in ((6, True), (12, False), (17, True)):
        with later(seconds=seconds):
            assert bool(take(work=raising(MemoryError))) == tried


def test_after_an_outage_only_the_sweep_wakes_a_worker(clinic):
    pile_up(clinic, 3)
    take(work=raising(StoreUnavailableError))
    assert take_messages("extract") == []
    sweep(0)
    assert len(take_messages("extract")) == 2


def test_a_crash_wakes_workers_for_the_other_jobs(clinic):
    pile_up(clinic, 3)
    with pytest.raises(RuntimeError):
        take(work=raising(RuntimeError))
    assert len(take_messages("extract")) == 2


def test_a_job_that_cannot_even_begin_waits_for_the_sweep(clinic, monkeypatch):
    def read_only(clinic_id, job_id):
        raise InternalError("cannot execute UPDATE in a read-only transaction")

    pile_up(clinic, 1)
    monkeypatch.setattr(runner, "_begin_attempt", read_only)
    with pytest.raises(InternalError):
        take()
    assert take_messages("extract") == []


def test_a_job_that_steps_aside_is_not_picked_again_at_once(clinic):
    ask(clinic)
    with later(seconds=0):
        assert take(work=raising(NotDueError(timezone.now())))
        assert take() is None


def test_the_scheduler_sweeps_without_a_worker_and_outlives_the_database(clinic, monkeypatch):
    pile_up(clinic, 1)
    beat = scheduler.SweepingScheduler(app, lazy=True)
    with monkeypatch.context() as patch:
        patch.setattr(dispatch, "wake_for_ready_jobs", raising(OperationalError))
        beat.tick()
    beat.next_sweep = 0
    beat.tick()
    assert len(take_messages("extract")) == 1


def test_the_backlog_counts_what_is_due_even_while_it_backs_off(clinic, other_clinic):
    with later(seconds=0):
        now = timezone.now()
        pile_up(clinic, 2, due_at=now - timedelta(seconds=90))
        pile_up(other_clinic, 1, Job.Kind.TIDY, due_at=now, ready_at=now + timedelta(seconds=5))
        pile_up(clinic, 1, ASSESS, due_at=now + timedelta(days=1))
        pile_up(clinic, 4, ASSESS, due_at=now, priority=Job.Priority.BULK)
        found = [tuple(vars(line).values()) for line in backlog() if line.count]
    assert found == [("extract", "normal", 3, 90), ("assess", "bulk", 4, 0)]


@pytest.mark.parametrize(
    ("work", "attempts", "expected"),
    [
        (lambda job: None, 0, "done"),
        (lambda job: None, MAX_ATTEMPTS, "gave_up"),
        (raising(MemoryError), 0, "crashed"),
        (raising(StoreUnavailableError), 0, "outage"),
        (raising(NotDueError(timezone.now())), 0, "postponed"),
    ],
)
def test_each_run_reports_its_outcome(clinic, work, attempts, expected):
    heard = []

    def hear(kind, outcome, seconds, **_):
        heard.append((kind, outcome))

    job_finished.connect(hear)
    pile_up(clinic, 1, attempts=attempts)
    take(work=work)
    job_finished.disconnect(hear)
    assert heard == [("extract", expected)]
