"""Exact properties of codes. Each function takes codes, specs, families, or a list of those."""

from __future__ import annotations

import itertools
import math
import operator
import re
import time
from collections.abc import Callable, Iterable, Mapping, Sized
from typing import Any, cast

from . import _native
from ._calls import note, optional_whole, run, shard_of, whole
from ._code import Code
from ._field import Field
from ._files import MATRIX, Files, files_of
from ._quantum import Stabilizer
from ._show import Row, Table
from ._tallies import FileName, Journal, Tallies

Codes = Code | Stabilizer | str | Row | Iterable[Code | Stabilizer | str | Row]


# A search reads this many codes of an iterator at a time.
CODES_AT_ONCE = 64


def specs_of(subjects: Any) -> tuple[list[str], Files]:
    """The spec of each code, field or row, and the files that those name."""
    specs: list[str] = []
    files: dict[str, Any] = {}
    single = str | Code | Stabilizer | Field | Row
    for subject in [subjects] if isinstance(subjects, single) else subjects:
        if not isinstance(subject, single):
            raise TypeError(f"{subject!r} is neither a code nor a spec")
        specs.append(subject if isinstance(subject, str) else subject.spec)
        own = subject._files if isinstance(subject, Code | Stabilizer) else files_of(specs[-1:])
        files.update(own)
    return specs, Files(files)


def rows_of(job: Callable[..., None], subjects: Any, *settings: Any, beside: Any = ()) -> list[Any]:
    """The rows of a job. `beside` has the codes that its settings name."""
    specs, files = specs_of(subjects)

    def work(call: _native.Call) -> list[Any]:
        job(call, specs, *settings)
        return call.rows()

    rows = [*map(Row, run(work, files | specs_of(beside)[1]))]
    # A row stands for its code, so it keeps that code's matrices alive.
    matrices = {name: matrix for name, matrix in files.items() if name.startswith(MATRIX)}
    for row in rows if matrices else ():
        names = re.findall(f"{MATRIX}[0-9a-f]+", row.get("spec", ""))
        vars(row)["_files"] = Files({name: matrices[name] for name in names if name in matrices})
    return rows


def effort_of(
    seed: int, threads: int | None, time_limit: float | None, memory: int | None
) -> tuple[int, int | None, float | None, int | None]:
    threads = optional_whole("the number of threads", threads)
    return whole("the seed", seed), threads, time_limit, optional_whole("the memory", memory)


def _tallied(
    job: Callable[..., None],
    codes: Codes,
    settings: tuple[Any, ...],
    shard: tuple[int, int],
    journal: Journal,
    beside: Any = (),
) -> Tallies:
    long_run = shard_of(shard), journal.text or None, journal.keep
    try:
        return Tallies(rows_of(job, codes, *settings, long_run, beside=beside), journal.text)
    except KeyboardInterrupt as interrupt:
        vars(interrupt)["results"] = Tallies([], journal.text)
        raise


def distance(
    codes: Codes,
    *,
    outside: Code | str | None = None,
    side: str | None = None,
    metric: str | None = None,
    at_least: int | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
    memory: int | None = None,
    shard: tuple[int, int] = (0, 1),
    output: FileName | None = None,
    resume: Tallies | bool = False,
) -> Table:
    """Proved bounds `lower` and `upper` on the minimum distance, with a `witness` of that weight.

    They are equal unless `time_limit`, in seconds for each code, ends the search. With `outside`
    only the codewords outside that subcode count. For a CSS code, `side` is "x" or "z".
    `metric="rank(q=2)"` asks for the least rank of a codeword over that subfield.
    With `at_least` it stops once that distance is proved or refuted, and takes `shard`, `output`
    and `resume` as `weights` does. `memory` is in MiB.

    >>> distance("quadratic_residue(q=2, n=47)").lower
    11
    """
    if at_least is None and output is not None:
        raise TypeError("`output` needs a distance to prove; give `at_least`")
    subcode, beside = (None, []) if outside is None else (str(outside), [outside])
    if side is not None and side.lower() not in ("x", "z"):
        raise ValueError(f"side is {side!r}; it must be 'x' or 'z'")
    is_x = None if side is None else side.lower() == "x"
    sought = subcode, optional_whole("at_least", at_least), is_x, metric
    settings = sought, effort_of(seed, threads, time_limit, memory)
    rows = _tallied(_native.distance, codes, settings, shard, Journal(output, resume), beside)
    return Table(rows) if at_least is None else rows


def weights(
    codes: Codes,
    *,
    up_to: int | None = None,
    list: bool = False,
    undetected_at: float | None = None,
    time_limit: float | None = None,
    threads: int | None = None,
    memory: int | None = None,
    shard: tuple[int, int] = (0, 1),
    output: FileName | None = None,
    resume: Tallies | bool = False,
) -> Tallies:
    """The number of codewords of each weight, as `weights`, and the `distance`.

    `up_to` counts only the words of at most that weight, and `list` adds as `words` those whose
    first nonzero symbol is 1. `undetected_at` adds the probability of an undetected error at that
    symbol error probability. A quantum code has `normalizer_weights` too.

    `shard=(i, n)` takes slice i of n, and `merge` adds those up. A shard has no `weights`, and
    neither has a run that `time_limit` has ended. `output` keeps what is done in a file. `resume`
    goes on from that file if it is True, or else from earlier tallies, such as the `results` of a
    `KeyboardInterrupt`.

    >>> weights("hamming(q=2, r=3)").weights
    [1, 0, 0, 7, 7, 0, 0, 1]
    >>> weights("extend(quadratic_residue(q=2, n=47))", up_to=12).weights[12]
    17296
    """
    counted = optional_whole("up_to", up_to), bool(list), undetected_at
    settings = counted, effort_of(0, threads, time_limit, memory)
    return _tallied(_native.weights, codes, settings, shard, Journal(output, resume))


Numbers = int | Iterable[int]


def bounds(
    codes: Codes = (),
    *,
    q: Numbers | None = None,
    n: Numbers | None = None,
    k: Numbers | None = None,
) -> Table:
    """Bounds on the distance of the best linear code, for that of codes or for each q, n and k.

    `linear_programming` is None past its limit.

    >>> bounds(q=2, n=23, k=12).upper
    7
    """

    def numbers(values: Any) -> str:
        several = values if isinstance(values, Iterable) else [values]
        return str([operator.index(x) for x in several])

    codes = codes if isinstance(codes, str | Code | Stabilizer | Row) else list(codes)
    if sum(x is None for x in (q, n, k)) != (3 if codes else 0):
        raise TypeError("give either codes, or all of q, n and k")
    return Table(rows_of(_native.bounds, codes, None if codes else [*map(numbers, (q, n, k))]))


class Finds(Table):
    """The number of finds is not known beforehand, so a single one lends it no attributes."""

    def __getattr__(self, key: str) -> Any:
        raise AttributeError(f"a search gives any number of rows; take `{key}` of one of them")


def search(
    codes: Codes,
    at_least: int,
    *,
    where: str | Mapping[str, int | bool] | None = None,
    distinct: bool = False,
    group: str | None = None,
    finds: int | None = None,
    time_limit: float | None = None,
    seed: int = 0,
    threads: int | None = None,
    memory: int | None = None,
    shard: tuple[int, int] = (0, 1),
) -> Table:
    """The members of families with a proved distance of `at_least`, in rows as `distance` gives.

    Each `spec` builds its member without a seed. `where` has values for the keys of `describe`,
    `distinct` keeps the first find of each class under `group`, and `finds` ends the search.
    For `quasi_cyclic` without a seed it seeks the blocks, until one find unless told otherwise.
    `time_limit` is for the whole search, and `shard=(i, n)` tries slice i of n.

    It takes any iterable of codes too. One that has no length is read as the search goes, so it
    may be endless.

    >>> len(search("cyclic(q=2, n=23, k=12)", 7, distinct=True))
    1
    """
    if isinstance(where, Mapping):
        where = ", ".join(f"{key}={value}" for key, value in where.items()) or None
    least, most, part = whole("at_least", at_least), optional_whole("finds", finds), shard_of(shard)

    is_whole = isinstance(codes, Sized | Code | Stabilizer)

    def among(members: Any, finds: int | None, seconds: float | None) -> list[Any]:
        wanted = least, where, bool(distinct), finds, not is_whole
        comparison = group, effort_of(seed, threads, seconds, memory)
        return rows_of(_native.search, members, wanted, comparison, part)

    if is_whole:
        return Finds(among(codes, most, time_limit))
    members, rows, classes = iter(cast(Iterable[Any], codes)), list[Row](), set[Any]()
    deadline = time.monotonic() + (math.inf if time_limit is None else time_limit)
    # A whole number of turns of the shards goes at once, so that each keeps its own members.
    count = CODES_AT_ONCE * max(part[1], 1)
    # Their files are held from the moment each is made, since nothing else may keep them alive.
    while (held := specs_of(itertools.islice(members, count)))[0]:
        seconds = None if time_limit is None else max(deadline - time.monotonic(), 1e-3)
        left = most if most is None or distinct else most - len(rows)
        for row in among(held[0], left, seconds):
            key = (row.pop("field"), str(row.pop("canonical_matrix"))) if distinct else len(rows)
            if key not in classes:
                classes.add(key)
                rows.append(row)
        if most is not None and len(rows) >= most:
            break
        if time.monotonic() >= deadline:
            note(f"stopped at the time limit, with {len(rows)} found")
            break
    return Finds(rows[:most])


class Report(Table):
    """A row for each law that was tested. It is true if some was, and all hold."""

    @property
    def holds(self) -> bool:
        """Whether some law was tested, and all hold."""
        return len(self) > 0 and all(row.holds for row in self)

    def __bool__(self) -> bool:
        return self.holds


def verify(
    subjects: Codes | Field | Iterable[Code | Field | str],
    *,
    decoder: str | None = None,
    theorem: str | None = None,
    seed: int = 0,
    samples: int = 256,
) -> Report:
    """Tests the laws of fields, the theorems of codes, or the laws of a code's `decoder`.

    `theorem` tests only that law, even where it isn't expected to hold.

    >>> verify("hamming(q=2, r=3)", theorem="mds").holds
    False
    """
    settings = whole("the seed", seed), whole("the number of samples", samples, 2**32), theorem
    if samples == 0:
        raise ValueError("the number of samples is 0; it must be positive")
    return Report(rows_of(_native.verify, subjects, decoder, settings))
