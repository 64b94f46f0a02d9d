"""Reading JSON into typed objects, each attribute when it is first used."""

import decimal
import functools
import json
import types
import typing
from collections.abc import Callable, Hashable, Iterable
from fractions import Fraction
from typing import TYPE_CHECKING, TypeAlias, cast

Json: TypeAlias = "None | bool | int | float | str | list[Json] | dict[str, Json]"


class Record:
    """An object of the JSON. A subclass declares its fields by annotations, and need not know them all.

    A list that the JSON leaves out is empty, such a truth is False, and such an optional field is None.
    """

    def __init__(self, fields: dict[str, Json]) -> None:
        self._fields = fields

    def to_dict(self) -> dict[str, Json]:
        """Returns the JSON, with any fields that have no attribute."""
        return self._fields

    def _read(self, name: str) -> object:
        key = name.removesuffix("_")
        reader = _readers(cast(Hashable, type(self))).get(key)
        if reader is None:
            raise AttributeError(f"{type(self).__name__} has no attribute {name!r}", name=name, obj=self)
        return reader(self.to_dict().get(key))

    # A type checker that saw this would let every misspelt attribute pass.
    if not TYPE_CHECKING:
        def __getattr__(self, name: str) -> object:
            if name.startswith("_"):
                raise AttributeError(name)
            value = self.__dict__[name] = self._read(name)
            return value

    def __dir__(self) -> Iterable[str]:
        return {*super().__dir__(), *typing.get_type_hints(type(self))}

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self.to_dict() == other.to_dict()

    def __hash__(self) -> int:
        return hash(tuple(value for value in self.to_dict().values() if isinstance(value, str)))

    def __str__(self) -> str:
        text = self.to_dict().get("text")
        return text if isinstance(text, str) else repr(self)

    def __repr__(self) -> str:
        fields = self.to_dict()
        if "text" in fields:
            return f"<{type(self).__name__} {fields['text']}>"
        return f"<{type(self).__name__} {', '.join(f'{key}={_brief(value)}' for key, value in fields.items())}>"


def _brief(value: Json) -> str:
    if isinstance(value, list) and any(isinstance(entry, (list, dict)) for entry in value):
        return f"[…{len(value)}]"
    if isinstance(value, dict) and any(isinstance(entry, (list, dict)) for entry in value.values()):
        return "{…}"
    return repr(value)


def parse(text: bytes) -> dict[str, Json]:
    try:
        return cast(dict[str, Json], json.loads(text))
    except json.JSONDecodeError:
        raise
    except ValueError:
        return cast(dict[str, Json], json.loads(text, parse_int=_integer))


def _integer(text: str) -> int:
    """int refuses a text of more than 4,300 digits, and Decimal does not."""
    return int(decimal.Decimal(text))


_Reader: TypeAlias = Callable[[Json], object]


@functools.cache
def _readers(record: type[Record]) -> dict[str, _Reader]:
    return {name.removesuffix("_"): _reader(hint) for name, hint in typing.get_type_hints(record).items()}


def _reader(hint: object) -> _Reader:
    origin, parts = typing.get_origin(hint), typing.get_args(hint)
    if origin is list:
        entry = _reader(parts[0])
        return lambda value: list(map(entry, cast(list[Json], value or [])))
    if origin is tuple:
        entry = _reader(parts[0])
        return lambda value: tuple(map(entry, cast(list[Json], value)))
    if origin in (types.UnionType, typing.Union) and types.NoneType in parts:
        entry = _reader(parts[0])
        return lambda value: None if value is None else entry(value)
    if hint is Fraction:
        return lambda value: Fraction(*map(_integer, cast(str, value).split("/")))
    if hint in (bool, float) or origin is None and isinstance(hint, type) and issubclass(hint, Record):
        return cast(_Reader, hint)
    return lambda value: value
