"""The parts that several results have."""

from .record import Record


class Assumptions(Record):
    latents: str
    quantum: list[str]
    axioms: list[str]
    copies: list[str]
    independent_copies: bool
    text: str


class Term(Record):
    """A multiple of the joint entropy of some variables."""

    variables: list[str]
    coefficient: int


class Relation(Record):
    """Its terms add up to 0, or to at least 0. `text` has it in joint entropies."""

    text: str
    informations: str
    terms: list[Term]


class ProbabilityTerm(Record):
    coefficient: int
    values: dict[str, int | str]


class ProbabilityRelation(Record):
    """Its constant and its terms add up to 0, or to at least 0."""

    text: str
    constant: int
    terms: list[ProbabilityTerm]
    class_size: int | None


class Symbol(Record):
    name: str
    owner: str | None


class LinearModel(Record):
    """Each node is some linear forms in independent symbols, over a finite field."""

    field: int
    scale: int | None
    text: str
    symbols: list[Symbol]
    nodes: dict[str, list[list[int]]]


class Witness(Record):
    """A distribution that breaks a relation. Its table is in `file`."""

    file: str
    breaks: str
    model: LinearModel
    structures_differ: bool | None
