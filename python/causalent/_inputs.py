"""Turning a spec, or any other text, into an argument of the command."""

import json
import numbers
import os
import re
from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from ._errors import InputError
from ._graphs import Graph, node_link

Path: TypeAlias = str | os.PathLike[str]
Spec: TypeAlias = str | os.PathLike[str] | Mapping[str, object] | Graph
"""A name from the catalogue, a path, a text in any format, a dict with the keys of a spec, or a graph."""


class Held(NamedTuple):
    """An input that is in no file. Messages call it by its name, in angle brackets."""

    name: str
    contents: bytes
    # A text that was made here has no lines that its user would know.
    has_lines: bool = True


Input: TypeAlias = str | Held

_SIGN_OF_TEXT = re.compile(r"->|<-|[→←↔{\[=]|\(.*\)")
_EXTENSION = re.compile(r"\.(toml|dag|dagitty|dot|gv|gml|bif|json|csv|tsv|ineq|txt|R|py|gz)\Z", re.IGNORECASE)


def spec_input(spec: Spec, name: str = "spec") -> Input:
    if isinstance(spec, str):
        # One line is a spec only if it can hardly be a path. So a misspelt name gets the message for that.
        written_out = _SIGN_OF_TEXT.search(spec) and not _EXTENSION.search(spec) and not os.path.lexists(spec)
        return Held(name, encoded(spec)) if written_out else file_input(spec, name)
    if isinstance(spec, os.PathLike):
        return file_input(spec, name)
    if isinstance(spec, Graph):
        return _as_json(node_link(spec), getattr(spec, "name", None), name)
    if isinstance(spec, Mapping):
        return _as_json(spec, spec.get("name"), name)
    raise TypeError(f"a spec is a name, a path, a text, a dict or a networkx graph, not {type(spec).__name__}")


def file_input(file: Path, name: str) -> Input:
    """Takes a string of several lines as the contents, and any other as a path."""
    if isinstance(file, str) and "\n" in file:
        return Held(name, encoded(file))
    path = path_argument(file)
    # A path never means an entry of the catalogue.
    if not isinstance(file, str) and not os.path.dirname(path) and not os.path.lexists(path):
        return os.path.join(os.curdir, path)
    return path


def path_argument(path: Path) -> str:
    """Keeps a file called - from standing for a standard stream."""
    text = os.fsdecode(path)
    if not text:
        raise InputError("a name or path is empty")
    return os.path.join(os.curdir, text) if text == "-" else text


def encoded(text: str) -> bytes:
    try:
        return text.encode()
    except UnicodeEncodeError as fault:
        raise InputError(f"the text is not valid Unicode: {fault}") from None


def _as_json(document: object, title: object, name: str) -> Held:
    try:
        text = json.dumps(document, default=_plain)
    except (TypeError, ValueError) as fault:
        raise InputError(f"<{name}>: {fault}", f"<{name}>", cause=str(fault)) from None
    return Held(title if isinstance(title, str) and title.isprintable() and title else name, text.encode(), False)


def _plain(value: object) -> object:
    """Gives JSON a way to write sets, views of nodes and edges, and numpy's integers and arrays."""
    if isinstance(value, (set, frozenset)):
        return sorted(value, key=str)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, Mapping) and not callable(value):  # networkx's views are callable, and stand for lists
        return dict(value)
    if hasattr(value, "__iter__") and not isinstance(value, bytes):
        return list(value.__iter__())
    raise TypeError(f"a spec has strings, numbers, lists and dicts, but no {type(value).__name__}")
