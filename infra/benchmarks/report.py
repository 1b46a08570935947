"""What a benchmark yields: Markdown tables whose figures are checked against their targets."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    value: float
    layout: str = "{:.1f}"
    at_most: float | None = None
    at_least: float | None = None

    @property
    def missed(self) -> bool:
        """NaN misses every target."""
        return (self.at_most is not None and not self.value <= self.at_most) or (
            self.at_least is not None and not self.value >= self.at_least
        )

    def __str__(self) -> str:
        bounds = (("≤", self.at_most), ("≥", self.at_least))
        target = ", ".join(
            f"{sign} {self.layout.format(limit)}" for sign, limit in bounds if limit is not None
        )
        shown = self.layout.format(self.value)
        if self.missed:
            return f"**{shown} (misses {target})**"
        return f"{shown} ({target})" if target else shown


@dataclass(frozen=True)
class Table:
    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str | Figure]]

    @property
    def misses(self) -> int:
        return sum(isinstance(cell, Figure) and cell.missed for row in self.rows for cell in row)

    def __str__(self) -> str:
        lines = [self.headings, ["---"] * len(self.headings), *self.rows]
        return "\n".join([f"### {self.title}", "", *(f"| {' | '.join(map(str, line))} |" for line in lines)])
