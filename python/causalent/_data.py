"""Writing a frame or counts as CSV. What the cells mean is left to the command."""

import csv
import io
import numbers
import os
import sys
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import NamedTuple, Protocol, TypeAlias, cast, runtime_checkable

from ._errors import InputError
from ._inputs import Held, Input, encoded, file_input


@runtime_checkable
class Items(Protocol):
    """A mapping, a Series or a DataFrame."""

    def items(self) -> Iterable[tuple[Hashable, object]]: ...


Data: TypeAlias = str | os.PathLike[str] | Items
"""The path or the text of a CSV file, a pandas DataFrame, or counts: a mapping or a Series by tuples of values."""

Columns: TypeAlias = Mapping[str, Hashable] | Sequence[str]
"""The header of each node's column or, for counts, the names of the places in a tuple."""


class Table(NamedTuple):
    """Data, with the two flags that depend on its form."""

    input: Input
    weight: str | None
    columns: Mapping[str, Hashable] | None


class _Series(Protocol):
    dtype: object

    def astype(self, dtype: object) -> "_Series": ...

    def map(self, change: Callable[[object], object]) -> "_Series": ...


class _Index(Protocol):
    names: Sequence[Hashable]
    nlevels: int


class _Frame(Protocol):
    index: _Index
    columns: _Index

    def items(self) -> Iterable[tuple[Hashable, _Series]]: ...

    def reset_index(self, level: list[Hashable]) -> "_Frame": ...

    def copy(self, deep: bool) -> "_Frame": ...

    def __setitem__(self, header: Hashable, column: _Series) -> None: ...

    def to_csv(self, *, header: bool, index: bool, na_rep: str) -> str: ...


_MISSING = "NA"


def table(data: Data, weight: Hashable | None, columns: Columns | None) -> Table:
    if isinstance(columns, str):
        raise TypeError("columns takes a dict such as {'X': 'offer'}, or for counts a list of names")
    chosen = columns if isinstance(columns, Mapping) else None
    names = None if isinstance(columns, Mapping) else columns
    header = None if weight is None else str(weight)

    if isinstance(data, (str, os.PathLike)) or _is_frame(data):
        if names is not None:
            raise InputError("this table has a header, so columns takes a dict from nodes to headers")
        if isinstance(data, (str, os.PathLike)):
            return Table(file_input(data, "data"), header, chosen)
        return Table(Held("data", encoded(_frame_text(cast(_Frame, data)))), header, chosen)

    if not isinstance(data, Items):
        hint = "; for an array of counts, pass dict(numpy.ndenumerate(array))" if hasattr(data, "ndim") else ""
        raise TypeError(f"data is a path, a pandas DataFrame or counts, not {type(data).__name__}{hint}")
    if weight is not None:
        raise InputError("counts are weights already, so there is no column for weight to name")
    text, header = _counts_text(data, names)
    return Table(Held("counts", encoded(text), has_lines=False), header, chosen)


def _is_frame(data: object) -> bool:
    # Whoever has a frame has imported pandas.
    return "pandas" in sys.modules and isinstance(data, sys.modules["pandas"].DataFrame)


def _frame_text(frame: _Frame) -> str:
    if frame.columns.nlevels > 1:
        raise InputError("the frame has several levels of headers; give each column one name")
    headers = [header for header, _ in frame.items()]
    if len(set(map(str, headers))) < len(headers):
        raise InputError("two columns of the frame have the same name")

    # An index with a name was a column once, as after groupby.
    levels = [name for name in frame.index.names if name is not None and name not in headers]
    frame = frame.reset_index(level=levels) if levels else frame.copy(deep=False)
    for header, column in list(frame.items()):
        if str(column.dtype) in ("bool", "boolean", "bool[pyarrow]"):
            frame[header] = column.astype("Int8")
        elif str(column.dtype) in ("object", "category", "str", "string"):
            frame[header] = column.astype(object).map(_cell)
    # The command looks for a header of one line.
    first_line = _rows([[" ".join(str(header).splitlines()) for header, _ in frame.items()]])
    return first_line + frame.to_csv(header=False, index=False, na_rep=_MISSING)


def _counts_text(counts: Items, names: Sequence[str] | None) -> tuple[str, str]:
    """Returns the text, and the header of its column of weights."""
    entries = [(key if isinstance(key, tuple) else (key,), count) for key, count in counts.items()]
    if not entries:
        raise InputError("there are no counts")
    for key, count in entries:
        if not isinstance(count, numbers.Number):
            raise InputError(f"the count of {key!r} is no number, but {type(count).__name__}; "
                             "for columns of samples, make a pandas DataFrame")

    # A Series names the places by its index, and a named tuple by its fields.
    own: Sequence[Hashable] = getattr(getattr(counts, "index", None), "names", getattr(entries[0][0], "_fields", ()))
    if names is None and (not own or None in own):
        raise InputError("counts need the name of each place in their tuples, as in columns=['Z', 'X', 'Y']")
    headers = [str(name) for name in (own if names is None else names)]
    for key, _ in entries:
        if len(key) != len(headers):
            raise InputError(f"the values {key!r} do not match the {len(headers)} columns {', '.join(headers)}")

    weight = "count"
    while weight in map(str.lower, headers):
        weight += "_"
    # Beside fractions, a 0 or a 1 is exact too.
    exact = any(isinstance(count, Fraction) for _, count in entries)
    rows = [[*map(_cell, key), _weight(count, exact)] for key, count in entries]
    return _rows([[*headers, weight], *rows]), weight


def _cell(value: object) -> object:
    """Writes truths as 1 and 0, which they equal in Python, and every kind of missing value alike."""
    kind = type(value).__name__
    # A row of empty texts would pass for a blank line.
    if value is None or kind in ("NAType", "NaTType") or isinstance(value, str) and not value.strip():
        return _MISSING
    return int(bool(value)) if kind in ("bool", "bool_") else value


def _weight(count: object, exact: bool) -> str:
    if exact and isinstance(count, numbers.Rational):
        return f"{count.numerator}/{count.denominator}"
    return str(_cell(count))


def _rows(rows: Iterable[Iterable[object]]) -> str:
    """Quotes every cell, so that no space or semicolon in a name is taken to divide cells."""
    text = io.StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL, lineterminator="\n").writerows(map(str, row) for row in rows)
    return text.getvalue()
