from django.db.models import Prefetch, QuerySet

from server.recordings.models import Extraction, Recording


def recordings() -> QuerySet[Recording]:
    """The recordings in scope, with their extractions but without the windows."""
    summaries = Prefetch("extractions", Extraction.objects.defer("columns"))
    return Recording.objects.select_related("device").prefetch_related(summaries)
