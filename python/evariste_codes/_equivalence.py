"""What a code is, whether it is new, and its symmetries.

`group` is "permutation", "monomial" or "semilinear", which is the default. Quantum codes are
compared under permutations. At `time_limit`, in seconds, a function raises and never guesses.
"""

from __future__ import annotations

from typing import Any

from . import _native
from ._analysis import Codes, Finds, effort_of, rows_of
from ._calls import run, shard_of, whole
from ._code import Code
from ._quantum import Stabilizer
from ._show import Row, Table


def describe(
    codes: Codes,
    *,
    properties: bool = True,
    canonical: bool = False,
    covering_radius: bool = False,
    matrices: bool = False,
    group: str | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
) -> Table:
    """The rows of the command `code`. `canonical` adds the `canonical_matrix` of each class.

    >>> describe("extend(golay(q=2))").self_dual
    True
    """
    details = [*map(bool, (properties, canonical, covering_radius, matrices))]
    comparison = group, effort_of(0, threads, time_limit, None)
    return Table(rows_of(_native.describe, codes, details, comparison))


def automorphisms(
    codes: Codes,
    *,
    group: str | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
) -> Table:
    """The `order` and the `generators` of each group. A generator is a map as `equivalent` gives.

    >>> automorphisms("extend(golay(q=2))").order
    244823040
    """
    comparison = group, effort_of(0, threads, time_limit, None)
    rows = rows_of(_native.automorphisms, codes, comparison)
    for row in rows:
        row["generators"] = [*map(Row, row["generators"])]
    return Table(rows)


class Equivalence(Row):
    """A row that is true if the codes are equivalent."""

    def __bool__(self) -> bool:
        return bool(self.equivalent)


def equivalent(
    first: Code | Stabilizer | str | Row,
    second: Code | Stabilizer | str | Row,
    *,
    group: str | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
) -> Equivalence:
    """Whether a map takes the first code to the second, and one that does.

    It takes a to b with `b[permutation[i]] = multipliers[i] * a[i] ** (p ** frobenius)`.

    >>> bool(equivalent("hamming(q=2, r=3)", "quadratic_residue(q=2, n=7)"))
    True
    """
    comparison = group, effort_of(0, threads, time_limit, None)
    return Equivalence(rows_of(_native.equivalent, [first, second], comparison)[0])


def classify(
    q: int,
    n: int,
    k: int,
    *,
    at_least: int = 1,
    self_orthogonal: bool = False,
    group: str | None = None,
    count: bool = False,
    time_limit: float | None = None,
    shard: tuple[int, int] = (0, 1),
) -> Table:
    """A row for each class of [n, k] codes, with its `order`, or with `count` their numbers.

    Where a formula gives the number of codes, it raises unless the classes hold so many.

    >>> classify(2, 8, 4, count=True).classes
    106
    """
    shape, least = [whole("n", n), whole("k", k)], whole("at_least", at_least)
    wanted = str(whole("q", q)), shape, least, bool(self_orthogonal), bool(count)
    comparison, part = (group, effort_of(0, None, time_limit, None)), shard_of(shard)

    def work(call: _native.Call) -> list[Any]:
        _native.classify(call, wanted, comparison, part)
        # That the mass formula holds is no cause for a warning.
        call.notes()
        return call.rows()

    return (Table if count else Finds)(run(work))
