"""What all results share."""

import functools
import json
from typing import cast

from .._call import Call
from .._child import draw, perform
from .._errors import Error, StoppedError
from .._sheet import Section, Sheet
from .record import Json, Record, parse

_MOST_PICTURES = 4


class Result(Record):
    """The answer of one command. It is false where the command's answer is no, with exit code 1."""

    format: str
    version: int

    def __init__(self, call: Call) -> None:
        self._call = call
        self._outcome = perform(call)

    @property
    def complete(self) -> bool:
        """False if the run was stopped, or the JSON says so."""
        return self.stopped is None and self._document.get("complete") is not False

    @property
    def stopped(self) -> str | None:
        """Why the run was stopped, or None."""
        return self._outcome.stopped

    @property
    def notes(self) -> list[str]:
        """What the command has remarked, such as how it read a graph."""
        return self._outcome.notes

    def to_dict(self) -> dict[str, Json]:
        if not self._document:
            raise StoppedError(f"the run was stopped before it had an answer: {self.stopped}")
        return self._document

    def report(self, format: str = "text") -> str:
        """Returns what the command prints with that --format.

        The format that the call named is at hand. So are the text of a small result, and the text and the LaTeX of a
        run that was stopped or took over 10 s. For any other, the command runs again.
        """
        self.to_dict()
        if format == "json":
            return self._outcome.json.decode()
        reports = self._outcome.reports
        if format not in reports:
            advice = f"call {self._call.command} with format={format!r}"
            if self.stopped is not None:
                raise Error(f"a stopped run cannot be repeated for another format; {advice}")
            again = perform(self._call.again(format))
            if again.json != self._outcome.json:
                raise Error(f"a second run was stopped, or gave another result; {advice}")
            reports[format] = again.reports[format]
        return reports[format]

    def pictures(self) -> list[str]:
        """Returns the graph of each spec as SVG."""
        return _pictures([spec for spec in self._outcome.specs if spec])

    def __bool__(self) -> bool:
        self.to_dict()
        return self._outcome.yes

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._document == other._document

    def __hash__(self) -> int:
        return hash(self._outcome.json)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self._marked_headline()}>"

    def __str__(self) -> str:
        return self._sheet().text()

    def _repr_html_(self) -> str:
        drawn = [pair for pair in zip(self._captions(), self._outcome.specs) if pair[1]][:_MOST_PICTURES]
        pictures = _pictures([spec for _, spec in drawn])
        return self._sheet().html([(caption, svg) for (caption, _), svg in zip(drawn, pictures)])

    @functools.cached_property
    def _document(self) -> dict[str, Json]:
        """Empty if the run was stopped before it wrote a result, or in the middle of an endless list."""
        try:
            return parse(self._outcome.json)
        except json.JSONDecodeError as fault:
            if self.stopped is None:
                raise Error(f"the command wrote no JSON: {fault}") from None
            return {}

    def _sheet(self) -> Sheet:
        if not self._document:
            return Sheet(self._marked_headline(), [], [], alert=True)
        remarks = [f"The run was stopped: {self.stopped}."] if self.stopped else []
        return Sheet(self._marked_headline(), self._sections(), remarks + self._remarks(), alert=self._partial())

    def _marked_headline(self) -> str:
        if not self._document:
            return f"INCOMPLETE: no answer, since the run was stopped ({self.stopped})"
        return "INCOMPLETE: " + self._headline() if self._partial() else self._headline()

    # A subclass says by these how it is shown.

    def _headline(self) -> str:
        raise NotImplementedError

    def _partial(self) -> bool:
        return not self.complete

    def _sections(self) -> list[Section]:
        return []

    def _remarks(self) -> list[str]:
        return cast(list[str], self.to_dict().get("remarks", []))

    def _captions(self) -> list[str]:
        return [""]


def _pictures(specs: list[str]) -> list[str]:
    return draw(*specs) if len(specs) == 2 else [draw(spec)[0] for spec in specs]


def count(number: int, one: str, many: str) -> str:
    return f"{number or 'no'} {one if number == 1 else many}"
