"""The result of prove."""

from fractions import Fraction

from .._sheet import Line, Section
from .parts import Assumptions, Relation, Witness
from .record import Record
from .result import Result


class Step(Record):
    kind: str
    weight: int
    quantity: str
    constraint: int | None
    reason: str


class Proof(Record):
    """`scale` times the claim is the sum of the steps."""

    claim: Relation
    scale: int
    steps: list[Step]


class Entropy(Record):
    variables: list[str]
    entropy: int


class Verdict(Result):
    """A proof, or entropies that break the relation. One that is not proved may still be true; see `meaning`."""

    relation: Relation | None
    typed: str
    proved: bool
    meaning: str | None
    assumptions: Assumptions
    definitions: list[str]
    proofs: list[Proof]
    counterexample: list[Entropy]
    constant: Fraction | None
    attained: list[Entropy]
    witness: Witness | None

    def _headline(self) -> str:
        if not self.proved:
            return f"No proof of {self.typed}"
        return f"Proved: {self.typed}" + ("" if self.constant is None else f", with the best constant {self.constant}")

    def _sections(self) -> list[Section]:
        return [
            Section("As a sum" if p.scale == 1 else f"{p.scale} times the claim, as a sum", list(map(_line, p.steps)))
            for p in self.proofs
        ]

    def _remarks(self) -> list[str]:
        remarks = [*self.definitions, self.assumptions.text]
        if self.meaning is None:
            return remarks
        # Where there is no best constant, the meaning is a sentence already.
        return [f"It is {self.meaning}." if self.relation else self.meaning, *remarks]


def _line(step: Step) -> Line:
    sign, size = "+" if step.weight > 0 else "-", abs(step.weight)
    quantity = f"({step.quantity})" if " " in step.quantity else step.quantity
    return Line(f"{sign} {quantity}" if size == 1 else f"{sign} {size} {quantity}", step.reason)
