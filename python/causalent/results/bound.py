"""The result of bound."""

import math
import re

from .._sheet import Line, Section
from .parts import Assumptions
from .record import Record
from .result import Result, count


class Term(Record):
    """A multiple of the joint entropy of some `nodes`, or of the probability of some `values`."""

    coefficient: int
    nodes: list[str]
    values: dict[str, int | str] | None


class Formula(Record):
    """Its constant plus its terms, over its denominator."""

    text: str
    constant: int
    terms: list[Term]
    denominator: int


class Bound(Result):
    """Formulas or, with data, numbers. `lower` and `upper` are None without data, or where there is no bound."""

    name: str
    quantity: str
    assumptions: Assumptions
    violated: bool
    reason: str | None
    lower: float | None
    upper: float | None
    interval: tuple[float | None, float | None] | None
    level: float | None
    lower_bounds: list[Formula]
    upper_bounds: list[Formula]
    remarks: list[str]

    def _headline(self) -> str:
        if self.violated:
            return f"No bound, since the data rule the structure out: {self.reason}"
        if "lower" in self.to_dict():
            return f"{self.quantity} {self._range(self.lower, self.upper, 7)}"
        lower = count(len(self.lower_bounds), "lower bound", "lower bounds")
        return f"{lower} and {count(len(self.upper_bounds), 'upper bound', 'upper bounds')} on {self.quantity}"

    def _sections(self) -> list[Section]:
        sampled = []
        if self.interval is not None and self.level is not None:
            # Rounding the ends outwards keeps the confidence.
            low, high = self.interval
            ends = self._range(None if low is None else math.floor(low * 1e4) / 1e4,
                               None if high is None else math.ceil(high * 1e4) / 1e4, 4)
            sampled.append(Line(f"With {100 - 100 * self.level:.10g}% confidence it {ends}.", formula=False))
        return [
            Section("Allowing for sampling error", sampled),
            Section("Lower bounds", [Line(">= " + formula.text) for formula in self.lower_bounds]),
            Section("Upper bounds", [Line("<= " + formula.text) for formula in self.upper_bounds]),
        ]

    def _remarks(self) -> list[str]:
        return [self.assumptions.text, *self.remarks]

    def _range(self, low: float | None, high: float | None, decimals: int) -> str:
        def number(value: float) -> str:
            return f"{round(value, decimals) + 0:.{decimals}f}".rstrip("0").rstrip(".")

        unit = "" if re.search(r"\bPr?\s*\(|\dPr?\s*\(", self.quantity) else " bits"
        if low is None:
            return "has no bound that these premises give" if high is None else f"is at most {number(high)}{unit}"
        if high is None:
            return f"is at least {number(low)}{unit}"
        return f"lies between {number(low)} and {number(high)}{unit}"
