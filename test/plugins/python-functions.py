"""The functions that python.test.js calls."""

import enum
import functools
import math
import os
import os.path
import re
import subprocess
import sys
from decimal import Decimal
from fractions import Fraction
from os.path import dirname
from typing import NewType, Optional, Union

_Money = NewType("_Money", Decimal)


def _declare(**attributes):
    def decorate(function):
        vars(function).update(attributes)
        return function

    return decorate


class Colour(enum.IntEnum):
    RED = 1


def show(*values):
    return " ".join(map(repr, values))


@_declare(exactness="input-dependent")
def show_declared(value):
    return repr(value)


@_declare(arg_type="exact")
def show_pairs(*values):
    return show(*values)


def Defaults(first, second=2, third="three"):
    """Shows its arguments,
    given or not.

    It has two defaults.
    """
    return show(first, second, third)


def annotated(a: Fraction, b: Decimal, c: int, d: float, e: str):
    return show(a, b, c, d, e)


def roundabout(a: "_Money", b: Optional[int], c: Union[int, str], d: "unknown.Fraction | None", *e: "Fraction | int"):
    return show(a, b, c, d, *e)


@_declare(exactness="input-dependent")
def line(price: Decimal, count: int):
    return price * count


@_declare(exactness="input-dependent")
def whole_root(x: float):
    return int(math.sqrt(x))


def echo(value):
    return value


def vouch(value, is_exact=1):
    return value, bool(is_exact)


@_declare(arg_type="exact")
def told(pair):
    return pair


@_declare(arg_type="exact")
def zero(pair):
    return 0, True


@_declare(exactness="input-dependent")
def dependent(source, value=None):
    return eval(source)


@_declare(exactness="always")
def always(source, value=None):
    return eval(source)


@_declare(exactness="never")
def never(source):
    return eval(source)


@_declare(exactness="sometimes")
def misdeclared():
    return 1


@functools.lru_cache(maxsize=None)
def cached(value):
    return value


basename = os.path.basename
_calls = []


def tally():
    _calls.append(None)
    return len(_calls)


def length(text):
    return "shadowed"


def twin():
    return 1


def TWIN():
    return 2


@_declare(exactness="always")
def fail():
    raise ValueError("no such account")


def die():
    os._exit(3)


def chatty(text):
    print("hello")
    os.write(1, b"again\n")
    return text + sys.stdin.read()


def processes():
    return f"{os.getppid()} {os.getpid()} {subprocess.Popen(['sleep', '100']).pid}"


def spin(report=None):
    """Stays in C code, where no signal handler or other thread runs."""
    if report:
        with open(report, "w") as stream:
            stream.write(processes() + "\n")
    return re.match("(a*)*b", "a" * 100)
