"""The result of check."""

import functools
from collections.abc import Iterator
from typing import Literal, cast

from .._sheet import Line, Section
from .parts import Assumptions, ProbabilityRelation
from .record import Json, Record
from .result import Result, count


class Finding(Record):
    """The test of one relation among entropies. `p` is corrected for all the tests."""

    relation: str
    bits: float
    violated: bool
    p: float | None
    estimate: float | None
    interval: tuple[float, float] | None
    sparse: bool


class Pair(Finding):
    """The test that two nodes are independent, given some others."""

    nodes: list[str]
    given: list[str]


class DistrictTest(Record):
    state: Literal["tested", "none", "quantum", "no data", "too large", "not converged"]
    statistic: float | None
    degrees: int
    bits: float
    p: float
    p_alone: float
    violated: bool
    relation: ProbabilityRelation | None


class District(Record):
    nodes: list[str]
    given: list[str]
    exact: bool
    equalities: DistrictTest
    inequalities: DistrictTest


class Findings(Record):
    """What the data say of one spec. `spec` and `name` are None unless there were several."""

    spec: str | None
    name: str | None
    violated: bool
    verdict: str
    reason: str
    distance: float | None
    distance_is_lower_bound: bool
    samples: int | None
    level: float | None
    pairs: list[Pair]
    districts: list[District]
    inequalities: list[Finding]
    equalities: list[Finding]
    remarks: list[str]
    assumptions: Assumptions
    graph: str
    columns: dict[str, str]
    lines: Literal["cone", "implications", "none"]

    @property
    def complete(self) -> bool:
        return self.to_dict()["complete"] is True


class Check(Result, Findings):
    """The findings for one spec. For several, it has only `violated`, `complete` and `specs`."""

    @functools.cached_property
    def specs(self) -> list[Findings]:
        """The findings for each spec, however many there are."""
        return list(map(Findings, cast(list[dict[str, Json]], self.to_dict().get("specs", [self.to_dict()]))))

    def _several(self) -> bool:
        return "specs" in self.to_dict()

    def _read(self, name: str) -> object:
        if self._several() and name not in self.to_dict():
            raise AttributeError(f"a check of several specs has no {name!r}; see its specs")
        return super()._read(name)

    def _headline(self) -> str:
        if not self._several():
            return f"{self.verdict.capitalize()}: {self.reason}"
        ruled_out = sum(findings.violated for findings in self.specs)
        return f"The data rule out {ruled_out} of {count(len(self.specs), 'structure', 'structures')}"

    def _sections(self) -> list[Section]:
        if self._several():
            rows = [Line(f"{row.spec}: {row.reason}", row.verdict, row.violated, formula=False) for row in self.specs]
            return [Section("Verdicts", rows)]

        districts = [line for district in self.districts for line in self._district_lines(district)]
        return [
            Section("Relations among probabilities", sorted(districts, key=lambda line: not line.alert)),
            self._section("Pairs that the graph separates", [*self.pairs]),
            self._section("Relations among entropies", self.equalities + self.inequalities),
        ]

    def _district_lines(self, district: District) -> Iterator[Line]:
        for name, test in [("equalities", district.equalities), ("inequalities", district.inequalities)]:
            outcome = self._outcome_of(test.p, test.violated)
            if test.relation is not None:
                yield Line(test.relation.text, outcome, alert=True)
            elif test.state != "none":
                outcome = outcome if test.state == "tested" else f"not tested: {test.state}"
                yield Line(f"The {name} of {', '.join(district.nodes)}", outcome, formula=False)

    def _section(self, heading: str, findings: list[Finding]) -> Section:
        violated = [f for f in findings if f.violated]
        lines = [Line(f.relation, self._outcome_of(f.p, f.violated), f.violated) for f in violated or findings]
        section = Section(f"{heading}: {len(violated) or 'none'} of {len(findings)} violated", lines)
        return section if violated else section._replace(most=3)

    def _outcome_of(self, p: float | None, violated: bool) -> str:
        words = "violated" if violated else "not violated"
        if self.samples is None or p is None:
            return words
        return f"{words}, p = {p:.2g}" if p else f"{words}, p ≈ 0"

    def _remarks(self) -> list[str]:
        level = self.specs[0].level
        remarks = [] if level is None else [f"The tests of a structure together have the level {level:g}."]
        if not all(findings.violated for findings in self.specs):
            remarks.append("Passing is no evidence for a structure.")
        for findings in self.specs:
            prefix = f"{findings.spec}: " if self._several() else ""
            remarks += [prefix + remark for remark in findings.remarks]
        return remarks

    def _captions(self) -> list[str]:
        return [findings.spec or "" for findings in self.specs]
