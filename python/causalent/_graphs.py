"""Writing a graph of networkx or pgmpy as node-link JSON. What its attributes mean is left to the command."""

import enum
import numbers
from collections.abc import Hashable, Iterable, Mapping
from typing import Protocol, cast, runtime_checkable

from ._errors import InputError


@runtime_checkable
class Graph(Protocol):
    """A graph of networkx, from which those of pgmpy derive."""

    def is_directed(self) -> bool: ...

    def is_multigraph(self) -> bool: ...


_Attributes = Mapping[Hashable, object]


class _Views(Protocol):
    graph: _Attributes

    def nodes(self, data: bool) -> Iterable[tuple[Hashable, _Attributes]]: ...

    def edges(self, **wanted: bool) -> Iterable[tuple[Hashable, ...]]: ...


def node_link(graph: Graph) -> dict[str, object]:
    if not hasattr(graph, "nodes"):
        raise TypeError(f"{type(graph).__name__} is no graph of networkx; write it as GML or DOT")
    views = cast(_Views, graph)
    # pgmpy's PDAG is a DiGraph that has such an edge both ways.
    if not graph.is_directed() or getattr(graph, "undirected_edges", None):
        raise InputError("the graph has undirected edges, so it stands for many structures; give each edge a direction")

    nodes = [{**_words(attributes), "id": str(node)} for node, attributes in views.nodes(data=True)]
    links = []
    for edge in views.edges(data=True, keys=True) if graph.is_multigraph() else views.edges(data=True):
        key: _Attributes = {"key": edge[2]} if graph.is_multigraph() else {}
        attributes = _words({**key, **cast(_Attributes, edge[-1])})
        links.append({**attributes, "source": str(edge[0]), "target": str(edge[1])})

    # Lists among the graph's attributes may name latent nodes, and pgmpy has them in an attribute of its own.
    lists = {str(key): _names(value) for key, value in views.graph.items()}
    latents = _names(getattr(graph, "latents", None))
    return {"directed": True, "nodes": nodes, "links": links, "graph": _filled(lists), **_filled({"latents": latents})}


def _filled(lists: Mapping[str, list[str]]) -> dict[str, list[str]]:
    return {key: names for key, names in lists.items() if names}


def _names(value: object) -> list[str]:
    if value is None:
        return []
    if isinstance(value, Iterable) and not isinstance(value, str):
        return sorted(map(str, value))
    return [str(value)]


def _words(attributes: Mapping[Hashable, object]) -> dict[str, str]:
    """Keeps the attributes that can be said in words. Models and tables of probabilities are left out."""
    words = {}
    for key, value in attributes.items():
        if isinstance(value, (set, frozenset, list, tuple)):
            words[str(key)] = ", ".join(sorted(item for item in value if isinstance(item, str)))
        elif isinstance(value, (str, numbers.Number, enum.Enum)) or getattr(value, "ndim", None) == 0:
            words[str(key)] = str(value)
    return words
