"""The peers' side of ../numbers.js: runs one job at one size, and prints its seconds and its answer."""

import json
import sys
import time
from collections.abc import Callable
from fractions import Fraction

import mpmath
import sympy

X = sympy.Symbol("x")


def digits(value: Callable[[], mpmath.mpf]) -> Callable[[int], str]:
    def job(count: int) -> str:
        mpmath.mp.dps = count + 20
        return str(mpmath.nstr(value(), count))

    return job


def harmonic(count: int) -> str:
    return str(sum(Fraction(1, n) for n in range(1, count + 1)))


def zeros(count: int) -> str:
    """The minimal polynomial is SymPy's proof that an algebraic number is 0."""
    found = 0
    for a in range(2, count + 2):
        root = sympy.sqrt(a)
        squares = sympy.sqrt(2 * sympy.sqrt(a * (a + 1)) + 2 * a + 1) - root - sympy.sqrt(a + 1)
        cubes = sympy.cbrt((3 + a) * root + 1 + 3 * a) - sympy.cbrt((3 + a) * root - 1 - 3 * a) - 2
        found += sum(sympy.minimal_polynomial(each, X) == X for each in (squares, cubes))
    return str(found)


def roots(polynomials: list[list[str]]) -> str:
    return ",".join(str(len(sympy.Poly([int(c) for c in each], X).intervals())) for each in polynomials)


JOBS: dict[str, Callable[..., str]] = {
    "pi": digits(lambda: +mpmath.pi),
    "sqrt": digits(lambda: mpmath.sqrt(2)),
    "exp": digits(lambda: mpmath.exp(1)),
    "sin": digits(lambda: mpmath.sin(1)),
    "harmonic": harmonic,
    "zeros": zeros,
    "roots": roots,
}


def main() -> None:
    if hasattr(sys, "set_int_max_str_digits"):
        sys.set_int_max_str_digits(0)
    request = json.load(sys.stdin)
    job = JOBS[request["job"]]
    for size in request["warmUps"]:
        job(size)
    sympy.core.cache.clear_cache()
    start = time.perf_counter()
    answer = job(request["size"])
    print(json.dumps({"seconds": time.perf_counter() - start, "answer": answer}))


if __name__ == "__main__":
    main()
