"""Spelling keywords as flags. Each value is joined to its flag by =, so none can pass for another flag."""

import datetime
import numbers
import os
from collections.abc import Callable, Iterable, Mapping
from typing import Literal, TypeAlias

from ._inputs import path_argument

Duration: TypeAlias = float | str | datetime.timedelta
"""Seconds, or a text such as "2h"."""
Size: TypeAlias = int | str
"""Bytes, or a text such as "4G"."""
Names: TypeAlias = str | Iterable[str]
"""A list, or a text as the command takes it."""
Outcomes: TypeAlias = int | str | Mapping[str, int]
"""How many values every node takes, or some do."""

Latents: TypeAlias = Literal["classical", "quantum"]
Notation: TypeAlias = Literal["h", "i"]
Engine: TypeAlias = Literal["auto", "fm", "hull"]
Order: TypeAlias = Literal["lookahead", "greedy", "fixed", "random"]
Prune: TypeAlias = Literal["adjacency", "lp", "imbert"]
Solver: TypeAlias = Literal["builtin", "clp"]
ListFormat: TypeAlias = Literal["text", "json", "latex", "ine", "html", "csv", "mathematica", "align"]


def flags(keywords: Mapping[str, object]) -> list[str]:
    """None and False leave a flag out."""
    words = []
    for keyword, value in keywords.items():
        flag = "--" + keyword.replace("_", "-")
        if value is not None and value is not False:
            words += [f"{flag}={text}" for text in _SPELLINGS.get(keyword, _plain)(value)]
    return words


def _plain(value: object) -> list[str]:
    return [str(value)]


def _path(value: object) -> list[str]:
    if not isinstance(value, (str, os.PathLike)):
        raise TypeError(f"a path is needed, not {value!r}")
    return [path_argument(value)]


def _duration(value: object) -> list[str]:
    if isinstance(value, datetime.timedelta):
        value = value.total_seconds()
    return [f"{float(value):.9f}s"] if isinstance(value, numbers.Real) else _plain(value)


def _size(value: object) -> list[str]:
    return [f"{float(value) / 1024:f}K"] if isinstance(value, numbers.Real) else _plain(value)


def _each(value: object) -> list[str]:
    if isinstance(value, str) or not isinstance(value, Iterable):
        return _plain(value)
    # A set has another order in each process.
    return sorted(map(str, value)) if isinstance(value, (set, frozenset)) else list(map(str, value))


def _joined(value: object) -> list[str]:
    return [",".join(_each(value))]


def _nodes(value: object) -> list[str]:
    if isinstance(value, str):
        return [value]
    return ['"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in _each(value)]


def _pairs(value: object) -> list[str]:
    if not isinstance(value, Mapping):
        return _plain(value)
    cells = ['"' + f"{key}={entry}".replace('"', '""') + '"' for key, entry in value.items()]
    # The command reads a lone pair without undoing its quotes, and a repeated one does no harm.
    return [",".join(cells + cells[-1:])] if cells else []


_SPELLINGS: dict[str, Callable[[object], list[str]]] = {
    **dict.fromkeys(["output", "certificate", "checkpoint", "save_order", "replay", "stats", "plot", "witness"], _path),
    **dict.fromkeys(["timeout", "search_time"], _duration),
    **dict.fromkeys(["axioms", "given"], _each),
    **dict.fromkeys(["keep", "eliminate", "latents", "tests"], _joined),
    **dict.fromkeys(["columns", "outcomes"], _pairs),
    "memory": _size,
    "hide": _nodes,
}
