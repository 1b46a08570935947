"""What an address of the worklist asks for."""

import re
from dataclasses import dataclass
from urllib.parse import urlencode

from django.http import Http404, QueryDict

from server.clinical.worklist.reasons import FILTERS


@dataclass(frozen=True)
class Address:
    path: str
    reason: str = ""
    search_key: str = ""
    page: int = 1

    @classmethod
    def read(cls, path: str, query: QueryDict) -> "Address":
        reason, page = query.get("reason", ""), query.get("page") or "1"
        if (reason and reason not in FILTERS) or not re.fullmatch(r"[1-9][0-9]{0,8}", page):
            raise Http404
        return cls(path, reason, query.get("search", ""), int(page))

    def __str__(self) -> str:
        parts = {"reason": self.reason, "search": self.search_key, "page": self.page if self.page > 1 else ""}
        query = urlencode({name: value for name, value in parts.items() if value})
        return f"{self.path}?{query}" if query else self.path
