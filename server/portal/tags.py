"""How figures look. They go through these tags, so that no estimate can pass for a measurement."""

from datetime import datetime, tzinfo
from typing import Any
from urllib.parse import urlencode

from django import template
from django.urls import reverse
from django.utils.html import format_html
from django.utils.safestring import SafeString, mark_safe

from algorithms.assessment.measured import Level
from algorithms.assessment.metrics import METRICS
from algorithms.commands.wording import cuff_mean_values
from algorithms.documents import CuffMeanDocument, EstimateDocument, PairDocument, State
from server.clinical.results import figures, wording

register = template.Library()

SIGNS = {"alarm": "▲", "caution": "◆", "unknown": "?", "fine": "✓", "plain": "•"}
TABS_WITH_PERIOD = ("patient", "readings")
UNKNOWN = mark_safe('<span class="unknown">not known</span>')


@register.simple_tag(takes_context=True)
def page(context: Any, name: str, *route: object) -> str:
    """The address of a page of the current clinic."""
    return reverse(f"portal:{name}", args=[context["clinic"].id, *route])


@register.simple_tag(takes_context=True)
def tab(context: Any, label: str, name: str, *route: object) -> SafeString:
    address = page(context, name, *route)
    current = "page" if context["request"].path == address else "false"
    if name in TABS_WITH_PERIOD:
        period = {end: day for end in ("from", "to") if (day := context["request"].GET.get(end))}
        address = f"{address}?{urlencode(period)}".removesuffix("?")
    return format_html('<a href="{}" aria-current="{}">{}</a>', address, current, label)


@register.simple_tag
def metric(key: str, found: EstimateDocument | float | None, measured: bool = False) -> SafeString:
    """With `measured`, a mean of cuff readings, whose interval is its sampling error alone."""
    return _marked(figures.metric(METRICS[key], found, measured=measured))


@register.simple_tag
def pressure(pair: PairDocument | None, measured: bool = False, state: State = "asleep") -> SafeString:
    return _marked(figures.pressure(pair, measured=measured, state=state) if pair else None)


@register.simple_tag
def figure(
    estimate: EstimateDocument | None, unit: str = "", form: str = ".0f", measured: bool = False
) -> SafeString:
    return _marked(figures.figure(estimate, form, unit, measured=measured))


@register.simple_tag(takes_context=True)
def moment(context: Any, time: datetime, zone: tzinfo | None = None) -> str:
    """In the patient's time zone, unless another is given."""
    local = time.astimezone(zone or context["patient"].zone)
    return f"{figures.day(local)}, {local:%H:%M}"


@register.simple_tag
def badge(label: str, tone: str = "plain") -> SafeString:
    return format_html(
        '<span class="badge {}"><i aria-hidden="true">{}</i>{}</span>', tone, SIGNS[tone], label
    )


@register.simple_tag
def dipping(status: str, stale: bool = False) -> SafeString:
    return _status(wording.dipping_finding(status), stale)


@register.simple_tag
def hypertension(status: str, stale: bool = False) -> SafeString:
    return _status(wording.hypertension_finding(status), stale)


@register.simple_tag
def cuff_mean(mean: CuffMeanDocument | None, where: str) -> SafeString:
    """Nothing until it has a status."""
    if not mean or mean["status"] == Level.UNDETERMINED:
        return SafeString()
    finding = wording.level_finding(mean["status"], where)
    return badge(f"{finding.label}: {cuff_mean_values(mean)}", finding.tone)


def _status(finding: wording.Finding, stale: bool) -> SafeString:
    return badge(**vars(wording.aged(finding) if stale else finding))


def _marked(known: figures.Figure | None) -> SafeString:
    if not known:
        return UNKNOWN
    if not known["interval"]:
        return format_html('<span class="measured"><b>{}</b></span>', known["value"])
    kind, sign = ("measured", "") if known["measured"] else ("estimate", "≈")
    return format_html(
        '<span class="{}"><b>{}{}</b> <small title="90% interval">({})</small></span>',
        kind,
        sign,
        known["value"],
        known["interval"],
    )
