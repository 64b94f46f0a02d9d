"""The result of project."""

from fractions import Fraction

from .._errors import Error
from .._sheet import Line, Section
from .matrix import Matrix
from .record import Record
from .result import Result


class Row(Record):
    """Its constant and its multiples of the variables add up to 0, or to at least 0."""

    text: str
    constant: int
    coefficients: list[int]
    class_size: int | None


class Generator(Record):
    """A vertex, a ray or a line."""

    coordinates: list[Fraction]
    class_size: int | None


class Projection(Result):
    """The rows of a polyhedron or, with `rays=True`, its generators instead."""

    empty: bool
    summary: str
    variables: list[str]
    point: list[Fraction] | None
    equalities: list[Row]
    inequalities: list[Row]
    lines: list[Generator]
    vertices: list[Generator]
    rays: list[Generator]

    def matrix(self) -> Matrix:
        """Returns a row for each inequality, with the constant first, as in cddlib: row · (1, variables) >= 0."""
        return self._matrix(self.inequalities)

    def equality_matrix(self) -> Matrix:
        """Returns the same for the equalities."""
        return self._matrix(self.equalities)

    def _matrix(self, rows: list[Row]) -> Matrix:
        if "inequalities" not in self.to_dict():
            raise Error("the result has generators and no rows; call project without rays")
        return Matrix(([row.constant, *row.coefficients] for row in rows), 1 + len(self.variables))

    def _headline(self) -> str:
        return self.summary.removeprefix("INCOMPLETE: ")

    def _sections(self) -> list[Section]:
        def line(text: str, size: int | None) -> Line:
            return Line(text, f"class of {size}" if size else "")

        def generators(heading: str, chosen: list[Generator]) -> Section:
            return Section(heading, [line(_vector(g.coordinates), g.class_size) for g in chosen])

        return [
            Section("Equalities", [Line(row.text) for row in self.equalities]),
            Section("Inequalities", [line(row.text, row.class_size) for row in self.inequalities]),
            generators("Lines", self.lines),
            generators("Vertices", self.vertices),
            generators("Rays", self.rays),
            Section("A solution of the whole system", [] if self.point is None else [Line(_vector(self.point))]),
        ]


def _vector(coordinates: list[Fraction]) -> str:
    return f"({', '.join(map(str, coordinates))})"
