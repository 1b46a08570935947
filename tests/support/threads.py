from concurrent.futures import ThreadPoolExecutor

from django.db import connections


class Callers(ThreadPoolExecutor):
    """Threads that each close the database connection that they opened."""

    def submit(self, call, *args, **kwargs):
        def run():
            try:
                return call(*args, **kwargs)
            finally:
                connections.close_all()

        return super().submit(run)
