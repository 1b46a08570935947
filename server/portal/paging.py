from typing import Any

from django.core.paginator import Page, Paginator
from django.db.models import QuerySet
from django.http import HttpRequest

ROWS = 50


def page_of(rows: QuerySet[Any], request: HttpRequest) -> "Page[Any]":
    """For `portal/paging.html`. A number that names no page gives the nearest one."""
    return Paginator(rows, ROWS).get_page(request.GET.get("page"))
