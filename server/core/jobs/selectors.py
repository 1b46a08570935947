from dataclasses import dataclass

from django.db.models import Count, Min, QuerySet
from django.utils import timezone

from server.core.jobs.models import ALL_QUEUES, Job, kinds_on
from server.core.tenancy.scope import dispatcher_scope


@dataclass(frozen=True)
class Backlog:
    queue: str
    priority: str
    count: int
    oldest_age_s: float  # 0 when nothing is due


def backlog() -> list[Backlog]:
    """The due jobs of all clinics, for every queue and priority. One that runs or backs off is still due."""
    now = timezone.now()
    due = Job.of_all_kinds.filter(due_at__lte=now)
    with dispatcher_scope():
        groups = list(due.values_list("kind", "priority").annotate(Count("id"), Min("due_at")))
    lines = []
    for queue in ALL_QUEUES:
        for priority in Job.Priority:
            found = [group[2:] for group in groups if group[0] in kinds_on(queue) and group[1] == priority]
            age = now - min((oldest for _, oldest in found), default=now)
            count = sum(count for count, _ in found)
            lines.append(Backlog(queue, priority.name.lower(), count, age.total_seconds()))
    return lines


def ready_jobs(queue: str) -> QuerySet[Job]:
    """Those in scope that a worker may try now."""
    return Job.of_all_kinds.filter(
        kind__in=kinds_on(queue),
        priority__in=Job.Priority.values,  # lets the index skip the jobs that wait for later
        ready_at__lte=timezone.now(),
    )
