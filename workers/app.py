import os

import django
from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "server.settings")
django.setup()

from server.jobs.broker import celery_settings, task_name  # noqa: E402
from server.jobs.models import ASSESS_QUEUE  # noqa: E402
from workers.heartbeat import AnnounceQueues  # noqa: E402

SWEEP_EVERY_S = 5
CLEAR_EVERY_S = 15 * 60
TIME_LIMIT_S = 30 * 60  # a hung task is killed, which uses up one of its job's attempts

app = Celery("nightpulse", include=["workers.tasks"])
app.conf.update(
    celery_settings(),
    # Postgres brings back lost work, so Celery needs neither late acknowledgement nor retries.
    task_time_limit=TIME_LIMIT_S,
    worker_prefetch_multiplier=1,
    worker_hijack_root_logger=False,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
    beat_scheduler="workers.heartbeat:AnnouncingScheduler",
    beat_schedule={
        "sweep": {
            "task": task_name("sweep"),
            "schedule": SWEEP_EVERY_S,
            "options": {"queue": ASSESS_QUEUE, "expires": 60},
        },
        "clear_expired": {
            "task": task_name("clear_expired"),
            "schedule": CLEAR_EVERY_S,
            "options": {"queue": ASSESS_QUEUE, "expires": CLEAR_EVERY_S},
        },
    },
)
app.steps["worker"].add(AnnounceQueues)
