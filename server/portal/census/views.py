from datetime import timedelta

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.utils import timezone

from server.clinical.census.groups import Group, census, counts, members
from server.clinical.census.selectors import daily_counts, entries
from server.documents.downloads.census import census_csv
from server.portal.census.figures import DAYS_BACK, Figure, earlier_days, finding, places
from server.portal.paging import ROWS
from server.portal.views import PortalView
from server.records.period import Period
from server.web.downloads import csv_download


class CensusPage(PortalView):
    def get(self, request: HttpRequest) -> HttpResponse:
        today, now = timezone.localdate(), counts(census(self.clinic.id))
        stored = daily_counts(Period(today - timedelta(days=max(DAYS_BACK))))
        history = dict(stored.values_list("date", "counts")) | {today: now}
        earlier = earlier_days(history, today)
        return self.render(
            "portal/census/page.html",
            now={group.value: Figure(group, now) for group in Group},
            places=places(now, history),
            earlier=earlier,
            moved=[(group, [Figure(group, history[day]) for day in (today, *earlier)]) for group in Group],
        )


class GroupPage(PortalView):
    def get(self, request: HttpRequest) -> HttpResponse:
        group, states = _group(request), census(self.clinic.id)
        page = Paginator(members(states, group), ROWS).get_page(request.GET.get("page"))
        listed = [
            (entry, finding(entry.state.by_night), finding(entry.state.at_home))
            for entry in entries(states, list(page))
        ]
        return self.render("portal/census/patients.html", group=group, rows=page, listed=listed)


class CensusDownload(PortalView):
    def get(self, request: HttpRequest) -> HttpResponseBase:
        blocks = census_csv(self.clinic.id, group := _group(request))
        return csv_download(request, blocks, table=f"patients-{group}", of=self.clinic.id)


def _group(request: HttpRequest) -> Group:
    if (name := request.GET.get("group") or Group.ALL) not in Group.values:
        raise Http404
    return Group(name)
