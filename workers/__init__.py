"""The Celery app, its schedule, and thin tasks that call the server's services."""

import algorithms  # noqa: F401  (installs the table of moved names)
