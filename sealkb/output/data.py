"""Any answer as plain JSON values, from the fields of its records.

A record is a named tuple or a dataclass. Its keys are its fields, with `source` for `citation`,
unless it declares others with `ontology.records`. `schema.py` reads the same keys for their types.
"""

from collections.abc import Callable, Iterable, Mapping
from datetime import date
from enum import Enum
from functools import cache, partial
from operator import attrgetter
from typing import Any, NamedTuple

from ontology.units import METRIC
from ontology.wording import Span, Text, in_units

_PLAIN = frozenset({str, int, float, bool, type(None)})
_RENAMED = {"citation": "source", "citations": "sources"}


class Key(NamedTuple):
    name: tuple[str, ...]
    """With the objects that it lies in. There is none if the value's own keys take its place."""
    path: tuple[str, ...]
    """The attributes that lead to its value."""
    is_optional: bool = False
    places: int | None = None


@cache
def keys_of(record: type) -> tuple[Key, ...] | None:
    """None for what is no record."""
    if written := getattr(record, "json_keys", None):
        return tuple(map(_key, written))
    fields = getattr(record, "_fields", None) or getattr(record, "__dataclass_fields__", None)
    return None if fields is None else tuple(Key((_RENAMED.get(f, f),), (f,)) for f in fields)


def _key(written: str) -> Key:
    named, _, places = written.strip("*?").partition(":")
    name, _, path = named.partition("=")
    names = () if written.startswith("*") else tuple(name.split("."))
    attributes = tuple((path or name).split("."))
    return Key(names, attributes, written.endswith("?"), int(places) if places else None)


def to_data(value: Any) -> Any:
    """Dicts, lists, text and numbers. Text is metric."""
    kind: type = type(value)
    return value if kind in _PLAIN else _converter(kind)(value)


@cache
def _converter(kind: type) -> Callable[[Any], Any]:
    """Chosen once for each type: one answer holds thousands of values."""
    stands_as = getattr(kind, "json_value", None)
    if stands_as is str:
        return str
    if stands_as:
        path = stands_as.split(".")
        return lambda value: to_data(_at(value, path))
    keys = keys_of(kind)
    if issubclass(kind, Text | Span):
        return lambda text: str(in_units(text, METRIC))
    if keys is not None:
        return partial(_record, keys)
    if issubclass(kind, Enum):
        return attrgetter("value")
    if issubclass(kind, date):
        return kind.isoformat
    if issubclass(kind, Mapping):
        return lambda values: {str(name): to_data(each) for name, each in values.items()}
    ordered = sorted if issubclass(kind, frozenset) else iter
    return lambda values: list(map(to_data, ordered(values)))


def _record(keys: Iterable[Key], record: object) -> dict[str, Any]:
    data: dict[str, Any] = {}
    for name, path, is_optional, places in keys:
        value = to_data(_at(record, path))
        if places is not None:
            value = _rounded(value, places)
        if not name:
            data |= value or {}
        elif value is not None or not is_optional:
            within = data
            for outer in name[:-1]:
                within = within.setdefault(outer, {})
            within[name[-1]] = value
    return data


def _rounded(data: Any, places: int) -> Any:
    if isinstance(data, dict):
        return {name: _rounded(each, places) for name, each in data.items()}
    if isinstance(data, list):
        return [_rounded(each, places) for each in data]
    return round(data, places) + 0.0 if isinstance(data, float) else data


def _at(value: Any, path: Iterable[str]) -> Any:
    for attribute in path:
        value = None if value is None else getattr(value, attribute)
    return value
