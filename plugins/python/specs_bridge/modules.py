"""Imports a user's file as a module, under a name by which the children of multiprocessing can import it again."""

from __future__ import annotations

import importlib.util
import os
import sys
from importlib.machinery import ModuleSpec, SourceFileLoader
from types import ModuleType

_PREFIX = "_specs_functions_"


def _specification(name: str, file: str) -> ModuleSpec:
    specification = importlib.util.spec_from_loader(name, SourceFileLoader(name, file))
    assert specification is not None
    return specification


class PathInNameFinder:
    """Finds the modules whose names spell their paths."""

    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        if not name.startswith(_PREFIX):
            return None
        return _specification(name, os.fsdecode(bytes.fromhex(name[len(_PREFIX) :])))


def _module_name(file: str) -> str:
    """The file's own name if `import` finds it by that, so that it loads once and never displaces another module."""
    stem = os.path.splitext(os.path.basename(file))[0]
    if "." not in stem and stem != "__main__":
        found = importlib.util.find_spec(stem)
        if found and found.origin and os.path.realpath(found.origin) == os.path.realpath(file):
            return stem
    return _PREFIX + os.fsencode(file).hex()


def import_file(file: str, source: bytes) -> ModuleType:
    # Last, so that a neighbour of the file cannot stand in for a module of the standard library.
    if os.path.dirname(file) not in sys.path:
        sys.path.append(os.path.dirname(file))
    name = _module_name(file)
    if name not in sys.modules:
        module = sys.modules[name] = importlib.util.module_from_spec(_specification(name, file))
        exec(compile(source, file, "exec", dont_inherit=True), vars(module))
    return sys.modules[name]
