"""Loads the user's files, and finds and describes their functions."""

from __future__ import annotations

import importlib.util
import inspect
import symtable
from typing import Callable, Iterator

from .annotations import admitted_types
from .modules import import_file


class Function:
    """One function that specs can call."""

    def __init__(self, name: str, file: str, call: Callable[..., object]) -> None:
        self.name, self.file, self.call = name, file, call
        try:
            parameters = list(inspect.signature(call).parameters.values())
        except (TypeError, ValueError):  # Some functions written in C do not tell.
            parameters = [inspect.Parameter("arguments", inspect.Parameter.VAR_POSITIONAL)]
        self.parameters = [each for each in parameters if each.kind not in (each.KEYWORD_ONLY, each.VAR_KEYWORD)]

    def default(self, position: int) -> object:
        """What stands for an argument that was left out before one that was given."""
        parameter = self.parameters[min(position, len(self.parameters) - 1)]
        return None if parameter.default is parameter.empty else parameter.default

    def describe(self) -> dict[str, object]:
        """The `Description` of session.ts."""
        return {
            "name": self.name,
            "file": self.file,
            "documentation": inspect.getdoc(self.call) or "",
            "exactness": self._attribute("exactness"),
            "argumentType": self._attribute("arg_type"),
            "isPure": getattr(self.call, "pure", False) is True,
            "parameters": [
                {
                    "name": each.name,
                    "optional": each.default is not each.empty or each.kind is each.VAR_POSITIONAL,
                    "rest": each.kind is each.VAR_POSITIONAL,
                    "types": admitted_types(each, self.call),
                }
                for each in self.parameters
            ],
        }

    def _attribute(self, name: str) -> str | None:
        value = getattr(self.call, name, None)
        return None if value is None else str(value)


def _is_function(value: object) -> bool:
    is_type = isinstance(value, type) or type(value).__module__ in ("typing", "types")
    return callable(value) and not is_type


def load(file: str) -> Iterator[Function]:
    """The public functions that the file defines or assigns to a name, and not those that it only imports."""
    with open(file, "rb") as stream:
        source = stream.read()
    module = import_file(file, source)
    symbols = symtable.symtable(importlib.util.decode_source(source), file, "exec").get_symbols()
    assigned = {symbol.get_name() for symbol in symbols if symbol.is_assigned()}
    for name, value in list(vars(module).items()):
        if name.startswith("_") or not _is_function(value):
            continue
        if name in assigned or getattr(value, "__module__", None) == module.__name__:
            yield Function(name, file, value)
