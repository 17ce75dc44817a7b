"""Values as the items of a message. wire.ts describes the format."""

from __future__ import annotations

import json
import numbers
from collections.abc import Mapping
from decimal import Decimal, Inexact, getcontext
from fractions import Fraction
from typing import Any, Callable, Iterator

LEFT_OUT = object()
SEPARATOR = "\x1e"


class WrongResult(Exception):
    """A function returned something that is no value of ours."""


def _read_fraction(text: str) -> Fraction:
    numerator, denominator = text.split("/")
    return Fraction(int(numerator, 16), int(denominator, 16))


READERS: dict[str, Callable[[str], object]] = {
    "s": str,
    "j": json.loads,
    "i": int,
    "x": lambda text: int(text, 16),
    "f": float,
    "d": Decimal,
    "q": _read_fraction,
    "b": lambda digit: digit == "1",
    "n": lambda _: None,
    "_": lambda _: LEFT_OUT,
}


def read(item: str, following: Iterator[str]) -> object:
    tag = item[0]
    if tag in READERS:
        return READERS[tag](item[1:])
    if tag in "+-":
        return read(item[1:], following), tag == "+"
    if tag == "l":
        return [read(next(following), following) for _ in range(int(item[1:]))]
    return {read(next(following), following): read(next(following), following) for _ in range(int(item[1:]))}


def _write_text(text: str) -> str:
    return "s" + text if text.isprintable() else "j" + json.dumps(text)


def _write_integer(integer: int) -> str:
    return f"i{integer}" if integer.bit_length() <= 53 else f"x{integer:x}"


def _write_decimal(number: Decimal) -> str:
    """`quantize` raises the flag too, but that is rounding which the function asked for, and leaves few digits.

    Where rounded numbers cancel, few digits are left too, but the exponent is still that of a long number.
    """
    if not number.is_finite():
        return "fnan"
    context = getcontext()
    if context.flags[Inexact]:
        _, digits, exponent = number.as_tuple()
        if len(digits) > context.prec // 2 or not -context.prec // 2 <= int(exponent) <= 0:
            return "r" + str(number)
    return "d" + str(number)


def _write_pair(pair: tuple[object, ...]) -> str:
    if len(pair) != 2 or not isinstance(pair[1], bool) or isinstance(pair[0], tuple):
        raise WrongResult("a tuple other than (value, True) or (value, False); make a list of it")
    return ("+" if pair[1] else "-") + write(pair[0])


def _write_dict(members: Mapping[object, object]) -> str:
    """A whole number as a key becomes text, as it does in JSON."""
    names = {}
    for key, member in members.items():
        if not isinstance(key, (str, numbers.Integral)) or isinstance(key, bool):
            raise WrongResult(f"a dict with a key of type {type(key).__name__}; make the keys str")
        name = str.__str__(key) if isinstance(key, str) else str(int(key))
        if name in names:
            raise WrongResult(f"a dict that has the key {name} both as a str and as an int")
        names[name] = f"{_write_text(name)}\t{write(member)}"
    return "\t".join([f"o{len(names)}", *names.values()])


_WRITERS: dict[type, Callable[[Any], str]] = {
    type(None): lambda _: "n",
    bool: lambda truth: "b1" if truth else "b0",
    int: _write_integer,
    str: _write_text,
    float: lambda number: f"f{number!r}",
    Fraction: lambda number: "q%x/%x" % number.as_integer_ratio(),
    Decimal: _write_decimal,
    tuple: _write_pair,
    list: lambda items: "\t".join([f"l{len(items)}", *map(write, items)]),
    dict: _write_dict,
}

# A subclass may print in its own way, so it is first made plain. The abstract classes take in the numbers of NumPy.
_BASES: list[tuple[type, Callable[[Any], object]]] = [
    (str, str.__str__),
    (tuple, tuple),
    (list, list),
    (Mapping, dict),
    (Decimal, Decimal),
    (numbers.Integral, int),
    (numbers.Rational, lambda number: Fraction(int(number.numerator), int(number.denominator))),
    (numbers.Real, float),
]


def write(value: object) -> str:
    writer = _WRITERS.get(type(value))
    if writer:
        return writer(value)
    for base, make_plain in _BASES:
        if isinstance(value, base):
            return write(make_plain(value))
    raise WrongResult(f"a value of type {type(value).__name__}; it must return a number, a str, a list, a dict or None")
