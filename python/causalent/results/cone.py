"""The result of run and of implications."""

from collections.abc import Sequence
from typing import Literal, cast

from .._sheet import Line, Section, by_class
from .matrix import Matrix
from .parts import Assumptions, LinearModel, Relation
from .record import Record
from .result import Result, count


class Inequality(Relation):
    kind: Literal["shannon", "causal", "unclassified"]
    class_: int
    class_size: int


class Ray(Record):
    """An extreme ray, with its entropies in the order of the coordinates."""

    class_: int
    class_size: int
    entropies: list[int]
    model: LinearModel | None
    nonlinear: bool


class Implications(Record):
    up_to: int
    stopped: bool
    all_independences: bool
    unfinished: list[list[str]]


class Cone(Result):
    """Relations among entropies that a structure implies. Every line is valid, also in a list that is not complete."""

    name: str
    constrained: bool | None
    assumptions: Assumptions
    implications: Implications | None
    variables: list[str]
    coordinates: list[list[str]]
    equalities: list[Relation]
    inequalities: list[Inequality]
    rays: list[Ray]
    exact: bool | None

    def matrix(self) -> Matrix:
        """Returns a row for each inequality, in the order of `coordinates`: row · entropies >= 0."""
        return self._matrix(self.inequalities)

    def equality_matrix(self) -> Matrix:
        """Returns the same for the equalities: row · entropies = 0."""
        return self._matrix(self.equalities)

    def _matrix(self, relations: Sequence[Relation]) -> Matrix:
        column = {tuple(variables): k for k, variables in enumerate(self.coordinates)}
        rows = Matrix(([0] * len(column) for _ in relations), len(column))
        for row, relation in zip(rows, relations):
            # The plain JSON spares an object for each term.
            for term in cast(list[dict[str, object]], relation.to_dict()["terms"]):
                row[column[tuple(cast(list[str], term["variables"]))]] = cast(int, term["coefficient"])
        return rows

    def _partial(self) -> bool:
        return self.stopped is not None

    def _headline(self) -> str:
        inequalities = count(self._size(self.inequalities), "inequality", "inequalities")
        if self.complete and self.inequalities:
            inequalities += " in " + count(len({q.class_ for q in self.inequalities}), "class", "classes")
        text = f"{self.name or 'Structure'}: {inequalities}, {count(len(self.equalities), 'equality', 'equalities')}"
        return text + " listed" if self.implications else text

    def _size(self, inequalities: Sequence[Inequality]) -> int:
        """Counts also the members of a class that are not listed."""
        if self.stopped:
            return len(inequalities)
        classes = {q.class_: q.class_size for q in inequalities if q.class_}
        return sum(classes.values()) + sum(not q.class_ for q in inequalities)

    def _sections(self) -> list[Section]:
        informations = "--notation=h" not in self._call.flags

        def section(heading: str, kind: str) -> Section:
            chosen = [q for q in self.inequalities if q.kind == kind]
            lines = by_class((q.informations if informations else q.text, q.class_, q.class_size) for q in chosen)
            return Section(f"{heading} ({self._size(chosen)})", lines)

        equalities = [Line(r.informations if informations else r.text) for r in self.equalities]
        rays = by_class((f"({', '.join(map(str, r.entropies))})", r.class_, r.class_size) for r in self.rays)
        return [
            section("Inequalities from the causal structure", "causal"),
            section("Valid inequalities", "unclassified"),
            Section(f"Equalities ({len(equalities)})", equalities),
            section("Shannon inequalities", "shannon")._replace(most=4),
            Section("Extreme rays, in the order of the coordinates", rays),
        ]

    def _remarks(self) -> list[str]:
        if self.constrained is None:
            return ["Every line is valid, but the list is not the whole cone.", self.assumptions.text]
        return ["The cone is an outer bound on the structure's entropies.", self.assumptions.text]
