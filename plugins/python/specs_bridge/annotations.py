"""Finds out which types a parameter's annotation admits."""

from __future__ import annotations

import collections.abc
import inspect
import re
import typing
from typing import Callable

_ALIASES = {"Rational": "Fraction", "Integral": "int", "Any": "str", "object": "str"}
_KNOWN = ("Fraction", "Decimal", "int", "float", "str")


def _names(annotation: object, scope: dict[str, object], depth: int = 0) -> list[str]:
    if depth > 20:  # An alias may refer to itself.
        return []
    annotation = getattr(annotation, "__forward_arg__", annotation)
    if isinstance(annotation, str):
        try:
            parts = [eval(annotation, scope)]
        except Exception:  # A name that only a type checker imports, or syntax of a later Python.
            return re.findall(r"\w+", re.sub(r"(?:[Dd]ict|Mapping)\[\w+,", "", annotation))
    elif hasattr(annotation, "__supertype__"):
        parts = [annotation.__supertype__]
    elif type(annotation).__name__ == "TypeAliasType":
        parts = [getattr(annotation, "__value__")]
    elif typing.get_args(annotation):
        parts = list(typing.get_args(annotation))
        origin = typing.get_origin(annotation)
        if hasattr(annotation, "__metadata__"):
            parts = parts[:1]
        elif origin is typing.Literal:
            parts = [type(each) for each in parts]
        elif isinstance(origin, type) and issubclass(origin, collections.abc.Mapping):
            parts = parts[1:]
    else:
        return [getattr(annotation, "__name__", None) or getattr(annotation, "_name", None) or ""]
    return [name for part in parts for name in _names(part, scope, depth + 1)]


def admitted_types(parameter: inspect.Parameter, call: Callable[..., object]) -> list[str]:
    """Those of the known types that it names: alone, in a union, or as the items of a list or the values of a dict."""
    scope = getattr(inspect.unwrap(getattr(call, "func", call)), "__globals__", {})
    names = {_ALIASES.get(name, name) for name in _names(parameter.annotation, scope)}
    return [name for name in _KNOWN if name in names]
