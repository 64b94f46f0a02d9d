"""The result of polytope."""

from .._sheet import Line, Section, by_class
from .parts import Assumptions, ProbabilityRelation
from .record import Record
from .result import Result, count


class Facet(ProbabilityRelation):
    kind: str
    class_: int


class District(Record):
    """The polytope of some nodes that latent causes join, given their other parents."""

    nodes: list[str]
    given: list[str]
    outcomes: dict[str, int]
    exact: bool
    complete: bool
    facets: int
    classes: int
    equalities: list[ProbabilityRelation]
    inequalities: list[Facet]


class Polytope(Result):
    """Relations among probabilities that a structure implies."""

    name: str
    assumptions: Assumptions
    districts: list[District]

    def _headline(self) -> str:
        inequalities = count(sum(d.facets for d in self.districts), "inequality", "inequalities")
        equalities = count(sum(len(d.equalities) for d in self.districts), "equality", "equalities")
        return f"{self.name or 'Structure'}: {inequalities}, {equalities} among probabilities"

    def _sections(self) -> list[Section]:
        causal, equalities, plain = [], [], []
        for d in self.districts:
            place = ", ".join(d.nodes) + (" given " + ", ".join(d.given) if d.given else "")
            place += "" if d.exact else " (an outer bound)"
            causal.append(Section(f"Inequalities of {place}", _lines(d, positivity=False)))
            equalities.append(Section(f"Equalities of {place}", [Line(r.text) for r in d.equalities]))
            plain += _lines(d, positivity=True)
        return [*causal, *equalities, Section("Positivity", plain)]

    def _remarks(self) -> list[str]:
        return [self.assumptions.text]


def _lines(district: District, positivity: bool) -> list[Line]:
    chosen = (q for q in district.inequalities if (q.kind == "positivity") == positivity)
    return by_class((q.text, q.class_, q.class_size or 0) for q in chosen)
