"""For each figure of a device: its plot, and its errors with and without the sensor."""

from collections.abc import Callable
from dataclasses import dataclass

from django.utils.safestring import SafeString

from algorithms.validation.clinic_agreement import AgreementDocument, ErrorsDocument, Standing
from algorithms.validation.paired_nights import Compared
from server.clinical.agreement.selectors import points_of
from server.clinical.results.wording import Finding
from server.documents.charts.bland_altman import bland_altman_chart
from server.documents.charts.grid import signed

HEADINGS: dict[Compared, tuple[str, str]] = {  # with the unit of an error
    "systolic": ("Systolic asleep", "mmHg"),
    "diastolic": ("Diastolic asleep", "mmHg"),
    "dip_percent": ("Dip", "points"),
}
STANDINGS: dict[str, Finding] = {
    Standing.BETTER: Finding("Closer than the baseline", "plain"),
    Standing.WORSE: Finding("Worse than the baseline", "caution"),
    Standing.UNDETERMINED: Finding("Not shown to beat the baseline", "unknown"),
}


@dataclass(frozen=True)
class Panel:
    heading: str
    unit: str
    chart: SafeString
    standing: Finding | None  # None with too few
    rows: list[tuple[str, str, str]]  # a label, the sensor's figure and the baseline's


def panels(summary: AgreementDocument) -> list[Panel]:
    points = points_of(summary["device"])
    return [
        Panel(
            heading,
            unit,
            bland_altman_chart(points, name, figure, heading),
            None if summary["too_few"] else STANDINGS[figure["against_baseline"]],
            [(label, cell(figure["sensor"]), cell(figure["baseline"])) for label, cell in CELLS.items()],
        )
        for name, (heading, unit) in HEADINGS.items()
        if (figure := summary[name])
    ]


def _limits(errors: ErrorsDocument) -> str:
    limits = errors["limits_of_agreement"]
    return f"{signed(limits['low'], 'z.0f')} to {signed(limits['high'], 'z.0f')}" if limits else "too few"


CELLS: dict[str, Callable[[ErrorsDocument], str]] = {
    "Bias": lambda errors: signed(errors["bias"], "z.1f"),
    "Limits of agreement": _limits,
    "RMSE": lambda errors: f"{errors['rmse']:.1f}",
    "Interval width": lambda errors: f"{errors['mean_interval_width']:.0f}",
    "Coverage": lambda errors: f"{errors['coverage_percent']:.0f}%",
    "Widened coverage": lambda errors: f"{errors['widened_coverage_percent']:.0f}%",
}
