"""The result of compare."""

from typing import Literal

from .._sheet import Line, Section
from .parts import Assumptions, Relation, Witness
from .result import Result


class Difference(Relation):
    """A relation of one side, with a ray of the other that breaks it."""

    kind: Literal["equality", "shannon", "causal"]
    ray: list[int]


class Comparison(Result):
    """How the cone of `a` lies to that of `b`."""

    relation: Literal["equal", "subset", "superset", "incomparable"]
    a: str
    b: str
    variables: list[str]
    variables_b: list[str]
    coordinates: list[list[str]]
    only_a: list[Difference]
    only_b: list[Difference]
    assumptions: list[Assumptions | None]
    remarks: list[str]
    witness: Witness | None

    def _headline(self) -> str:
        return {
            "equal": f"{self.a} and {self.b} have the same cone",
            "subset": f"The cone of {self.a} lies strictly inside that of {self.b}",
            "superset": f"The cone of {self.b} lies strictly inside that of {self.a}",
            "incomparable": f"Neither of the cones of {self.a} and {self.b} contains the other",
        }[self.relation]

    def _sections(self) -> list[Section]:
        return [
            Section(f"Of {own}, and not implied by the cone of {other} ({len(only)})",
                    [Line(d.informations, d.kind) for d in sorted(only, key=lambda d: d.kind != "causal")])
            for own, other, only in [(self.a, self.b, self.only_a), (self.b, self.a, self.only_b)]
        ]

    def _captions(self) -> list[str]:
        return [self.a, self.b]
