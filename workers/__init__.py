"""The Celery app, its schedule, and thin tasks that call the server's services."""
