"""Python functions for specs. Copy this file to a folder of SPECSPATH, or name it with --python."""

from __future__ import annotations

import math
from collections import Counter
from fractions import Fraction

_seen: Counter[str] = Counter()


def initials(name: str, separator: str = ".") -> str:
    """Gives the first letter of each word of a name."""
    return "".join(word[0].upper() + separator for word in name.split())


def occurrence(key: str) -> int:
    """Counts how often it has been called with this key."""
    _seen[key] += 1
    return _seen[key]


def instalment(loan: Fraction | int | str, percent: Fraction | int | str, months: int | str) -> Fraction:
    """Gives the monthly payment that pays off a loan at a yearly rate of interest.

    It computes with fractions only, so the result is the true value whenever the arguments are.
    """
    rate, count = Fraction(percent) / 1200, int(str(months))
    if rate == 0:
        return Fraction(loan) / count
    return Fraction(loan) * rate / (1 - (1 + rate) ** -count)


instalment.exactness = "input-dependent"  # type: ignore[attr-defined]


def side(area: int | str) -> tuple[int | float, bool]:
    """Gives the side of a square whose area is a whole number, and says whether that is exact."""
    whole = int(str(area))
    root = math.isqrt(whole)
    return (root, True) if root * root == whole else (math.sqrt(whole), False)
