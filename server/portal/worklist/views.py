from dataclasses import replace
from itertools import groupby
from math import ceil
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect

from server.access.accounts import searches
from server.access.accounts.models import Role
from server.clinical.worklist.reasons import FILTERS, Reason, Standing
from server.clinical.worklist.selectors import LONGEST_SEARCH, Worklist, worklist
from server.core.patients.models import Patient
from server.portal.views import PortalView
from server.portal.worklist.address import Address
from server.portal.worklist.rows import Row

PAGE_SIZE = 25


class WorklistPage(PortalView):
    to_write = Role.READ_ONLY
    posts_only_searches = True

    def get(self, request: HttpRequest) -> HttpResponse:
        address = Address.read(request.path, request.GET)
        search = searches.recall(request.session, address.search_key) if address.search_key else ""
        if search is None:
            messages.warning(request, "That search is no longer kept. Type it again.")
            return _go_to(replace(address, search_key="", page=1))
        skip = (address.page - 1) * PAGE_SIZE
        found = worklist(
            reason=address.reason,
            search=search,
            skip=skip,
            limit=PAGE_SIZE,
            status=address.status,
            responsible=self.membership.id if address.mine else None,
        )
        matching = found.counts[address.reason] if address.reason else found.total
        pages = max(1, ceil(matching / PAGE_SIZE))
        if address.page > pages:
            return _go_to(replace(address, page=pages))
        rows = [Row.of(entry) for entry in found.entries]
        by_standing = groupby(rows, key=lambda row: row.entry.standing)
        return self.render(
            "portal/worklist/worklist.html",
            address=address,
            search=search.replace("\0", "\N{REPLACEMENT CHARACTER}"),
            longest_search=LONGEST_SEARCH,
            without_search=replace(address, search_key="", page=1),
            lists=_lists(address),
            discharged=replace(address, status=Patient.Status.DISCHARGED, reason="", page=1),
            has_patients=found.total or found.discharged or search or address.mine or address.status,
            found=found,
            filter_label=FILTERS.get(address.reason),
            chip_rows=_chip_rows(address, found),
            groups=[(standing, list(group)) for standing, group in by_standing],
            shown={"first": skip + 1, "last": skip + len(found.entries), "of": matching, "pages": pages},
            previous=replace(address, page=address.page - 1) if address.page > 1 else None,
            next=replace(address, page=address.page + 1) if address.page < pages else None,
        )

    def post(self, request: HttpRequest) -> HttpResponse:
        address = Address.read(request.path, request.GET)
        text = request.POST.get("text", "").strip()
        if len(text) > LONGEST_SEARCH:
            messages.error(request, f"A search may have at most {LONGEST_SEARCH} characters.")
            return _go_to(address)
        key = searches.remember(request.session, text) if text else ""
        return _go_to(replace(address, search_key=key, page=1))


def _go_to(address: Address) -> HttpResponse:
    return HttpResponseRedirect(str(address))


def _lists(address: Address) -> list[dict[str, Any]]:
    """The tabs. A search goes along from one to the next."""
    everyone = Address(address.path, search_key=address.search_key)
    lists = {
        "All patients": everyone,
        "My patients": replace(everyone, mine=True),
        "Discharged": replace(everyone, status=Patient.Status.DISCHARGED),
    }
    current = replace(address, reason="", page=1)
    return [{"label": label, "address": one, "chosen": one == current} for label, one in lists.items()]


def _chip_rows(address: Address, found: Worklist) -> list[list[dict[str, Any]]]:
    """The standings, and below them the reasons that anyone has."""
    counts, labels = {"": found.total, **found.counts}, {"": "All", **FILTERS}
    broad = ["", *(name for name in FILTERS if name not in Reason.values)]
    if not (counts[Standing.PUT_OFF] or address.reason == Standing.PUT_OFF):
        broad.remove(Standing.PUT_OFF)
    narrow = [name for name in Reason.values if counts[name] or name == address.reason]
    return [
        [
            {
                "label": labels[name],
                "count": counts[name],
                "address": replace(address, reason=name, page=1),
                "chosen": name == address.reason,
            }
            for name in names
        ]
        for names in (broad, narrow)
        if names
    ]
