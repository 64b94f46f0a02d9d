"""The result of verify."""

import builtins

from .._sheet import Line, Section
from .result import Result, count


class Verification(Result):
    """`valid` says that every line follows from the `statement`, and `complete` that none is missing."""

    valid: bool
    fault: str | None
    lines: int
    list: str | None
    differences: builtins.list[str]
    statement: str | None

    def _partial(self) -> bool:
        return False

    def _headline(self) -> str:
        if not self.valid:
            return f"The certificate is wrong: {self.fault}"
        if self.differences:
            return f"{self.list} does not have exactly the certified lines"
        verdict = "valid and complete" if self.complete else "valid, not shown complete"
        return f"The certificate has {count(self.lines, 'line', 'lines')}: {verdict}"

    def _sections(self) -> builtins.list[Section]:
        return [Section("Differences", [Line(text, alert=True, formula=False) for text in self.differences])]

    def _remarks(self) -> builtins.list[str]:
        return (self.statement or "").splitlines()
