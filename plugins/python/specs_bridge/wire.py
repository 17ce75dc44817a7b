"""Values as the items of a message. wire.ts describes the format."""

from __future__ import annotations

import json
import numbers
from decimal import Decimal, Inexact, getcontext
from fractions import Fraction
from typing import Any, Callable

LEFT_OUT = object()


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
    "n": lambda _: None,
    "_": lambda _: LEFT_OUT,
    "+": lambda item: (READERS[item[0]](item[1:]), True),
    "-": lambda item: (READERS[item[0]](item[1:]), False),
}


def _write_text(text: str) -> str:
    return "s" + text if text.isprintable() else "j" + json.dumps(text)


def _write_integer(integer: int) -> str:
    return f"i{integer}" if integer.bit_length() <= 53 else f"x{integer:x}"


def _write_decimal(number: Decimal) -> str:
    """`quantize` raises the flag too, but that is rounding which the function asked for, and leaves few digits.

    Where rounded numbers cancel, few digits are left too, but the exponent is still that of a long number.
    """
    if not number.is_finite():
        return "n"
    context = getcontext()
    _, digits, exponent = number.as_tuple()
    is_cut = context.flags[Inexact] and (len(digits) > context.prec // 2 or not -context.prec // 2 <= int(exponent) <= 0)
    return f"{'r' if is_cut else 'd'}{number}"


def _write_pair(pair: tuple[object, ...]) -> str:
    if len(pair) != 2 or not isinstance(pair[1], bool) or isinstance(pair[0], tuple):
        raise WrongResult("a tuple other than (value, True) or (value, False)")
    return ("+" if pair[1] else "-") + write(pair[0])


_WRITERS: dict[type, Callable[[Any], str]] = {
    type(None): lambda _: "n",
    bool: lambda truth: "i1" if truth else "i0",
    int: _write_integer,
    str: _write_text,
    float: lambda number: f"f{number!r}",
    Fraction: lambda number: f"q{int(number.numerator):x}/{int(number.denominator):x}",
    Decimal: _write_decimal,
    tuple: _write_pair,
}

# A subclass may print in its own way, so it is first made plain. The abstract classes take in the numbers of NumPy.
_BASES: list[tuple[type, Callable[[Any], object]]] = [
    (str, str.__str__),
    (tuple, tuple),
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
    raise WrongResult(f"a value of type {type(value).__name__}")
