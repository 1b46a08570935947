import os

import django
from celery import Celery

from server.core.startup import refusing_in_one_line

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "server.settings")
with refusing_in_one_line():
    django.setup()

from server.core.jobs.broker import celery_settings, task_name
from server.core.jobs.models import ASSESS_QUEUE, ERRAND_QUEUE
from workers.heartbeat import AnnounceQueues
from workers.observing import observe_celery

CLEAR_EVERY_S = 15 * 60
EXPIRE_EVERY_S = 60
PLANNED_EVERY_S = 15 * 60
COUNT_EVERY_S = 15 * 60  # only the first of a day finds work
BROKER_TIMEOUT_S = 10  # of silence, after which a worker or the scheduler connects anew
TIME_LIMIT_S = 30 * 60  # a hung task is killed, which uses up one of its job's attempts

app = Celery("nightpulse", include=["workers.tasks"])
app.conf.update(
    celery_settings(timeout_s=BROKER_TIMEOUT_S),
    # Postgres brings back lost work, so Celery needs neither late acknowledgement nor retries.
    task_time_limit=TIME_LIMIT_S,
    worker_prefetch_multiplier=1,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    beat_scheduler="workers.scheduler:SweepingScheduler",
    beat_schedule={
        "expire_originals": {
            "task": task_name("expire_originals"),
            "schedule": EXPIRE_EVERY_S,
            "options": {"queue": ERRAND_QUEUE, "expires": EXPIRE_EVERY_S},
        },
        "begin_planned_changes": {
            "task": task_name("begin_planned_changes"),
            "schedule": PLANNED_EVERY_S,
            "options": {"queue": ERRAND_QUEUE, "expires": PLANNED_EVERY_S},
        },
        "count_clinics": {
            "task": task_name("count_clinics"),
            "schedule": COUNT_EVERY_S,
            "options": {"queue": ERRAND_QUEUE, "expires": COUNT_EVERY_S},
        },
        "clear_expired": {
            "task": task_name("clear_expired"),
            "schedule": CLEAR_EVERY_S,
            "options": {"queue": ASSESS_QUEUE, "expires": CLEAR_EVERY_S},
        },
    },
)
app.steps["worker"].add(AnnounceQueues)
observe_celery()
