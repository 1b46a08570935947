"""What an address of the worklist asks for."""

import re
from dataclasses import dataclass
from urllib.parse import urlencode

from django.http import Http404, QueryDict

from server.clinical.worklist.reasons import FILTERS
from server.core.patients.models import Patient


@dataclass(frozen=True)
class Address:
    path: str
    reason: str = ""
    search_key: str = ""
    page: int = 1
    mine: bool = False
    status: str = ""

    @classmethod
    def read(cls, path: str, query: QueryDict) -> "Address":
        reason, page = query.get("reason", ""), query.get("page") or "1"
        mine, status = query.get("mine", ""), query.get("status", "")
        if mine not in ("", "1") or status not in ("", *Patient.Status.values):
            raise Http404
        if (reason and reason not in FILTERS) or not re.fullmatch(r"[1-9][0-9]{0,8}", page):
            raise Http404
        return cls(path, reason, query.get("search", ""), int(page), bool(mine), status)

    def __str__(self) -> str:
        parts = {
            "mine": int(self.mine),
            "status": self.status,
            "reason": self.reason,
            "search": self.search_key,
            "page": self.page if self.page > 1 else "",
        }
        query = urlencode({name: value for name, value in parts.items() if value})
        return f"{self.path}?{query}" if query else self.path
