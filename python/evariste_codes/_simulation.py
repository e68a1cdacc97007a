"""Error rates: simulated, stored, joined and drawn."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _native, _tallies
from ._analysis import Codes, specs_of
from ._calls import note, optional_whole, run, shard_of, whole
from ._files import Files, files_of
from ._saving import save
from ._show import Plot, Row, Table
from ._tallies import FileName, Tallies


class Results(Table):
    """A row for each point of a simulation. `simulate`, `load` and `merge` make them."""

    _points: _native.Results
    _files: Files

    def __new__(cls, native: _native.Results, files: Files) -> Results:
        results = super().__new__(cls, native.rows())
        results._points = native
        results._files = files
        return results

    def to_csv(self) -> str:
        """The text of the command's result file."""
        return self._points.csv()

    def save(self, path: FileName, *, force: bool = False) -> None:
        """Writes the command's result file, whole or not at all.

        Without `force` it replaces only this same run, with no more points than these.
        """
        if not self:
            raise ValueError("there is no point to save")
        text = self.to_csv()
        save(path, text, lambda old: force or text.startswith(old))

    def plot(
        self,
        *,
        title: str | None = None,
        bit_error_rate: bool = False,
        uncoded: bool = False,
        union_bound: bool = False,
    ) -> Plot:
        """The word error rates with their intervals, or else the bit error rates.

        On awgn and rayleigh it can add the uncoded curve, and each code's union bound.
        """
        specs = {row.spec for row in self if union_bound}
        unknown = [spec for spec in specs if set(_native.spec_files(spec)) - set(self._files)]
        drawn = [bool(bit_error_rate), bool(uncoded), bool(union_bound)]
        files = files_of(unknown) | self._files
        return Plot(run(lambda call: self._points.svg(call, title, drawn), files))

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (self.to_csv(), self._points.planned, self._files)


def _restored(text: str, planned: int, files: Files) -> Results:
    native = _native.Results.read("a pickle", text.encode()) if text else _native.Results(planned)
    return Results(native, files)


def _earlier_points(output: FileName | None, resume: Results | bool) -> _native.Results | None:
    if resume is True and output is None:
        raise TypeError("resume=True needs `output`; or give the earlier results as `resume`")
    if output is not None and Path(output).is_file() and Path(output).stat().st_size:
        if resume is not True:
            raise FileExistsError(
                f"{os.fspath(output)!r} holds something; resume=True goes on from its points"
            )
        return _native.Results.read(os.fspath(output), Path(output).read_bytes())
    return resume._points if isinstance(resume, Results) else None


def simulate(
    codes: Codes,
    channel: str,
    at: ArrayLike | str,
    *,
    decoder: str | Iterable[str] = "best",
    trials: int = 100_000,
    seed: int = 0,
    stop_after_errors: int | None = None,
    stratified: bool = False,
    shard: tuple[int, int] = (0, 1),
    threads: int | None = None,
    output: FileName | None = None,
    resume: Results | bool = False,
) -> Results:
    """The error rates of each code under each decoder, at each value of the channel's parameter.

    The arguments are the command's, and so are the counts. A seed gives all decoders the same
    noise, on any number of threads. `shard=(i, n)` runs slice i of n, and `merge` adds those up.
    After Ctrl-C, the `KeyboardInterrupt` has the finished points as `results`, and as `unfinished`
    the row of the trials so far at the next one, or None.

    `output` keeps each finished point in a file. `resume` goes on from that file if it is True, or
    else from earlier results of the same run.

    >>> simulate("golay(q=2)", "errors", [3, 4], trials=100)[1].word_error_rate
    1.0
    """
    specs, files = specs_of(codes)
    settings = {
        "channel": channel,
        "at": _native.numbers(at) if isinstance(at, str) else np.ravel(at).tolist(),
        "decoders": decoder if isinstance(decoder, str) else ", ".join(decoder),
        "trials": whole("the number of trials", trials),
        "seed": whole("the seed", seed),
        "shard": shard_of(shard),
        "threads": optional_whole("the number of threads", threads),
        "stop_after_errors": optional_whole("stop_after_errors", stop_after_errors),
        "stratified": bool(stratified),
    }
    earlier = _earlier_points(output, resume)
    keep = None if output is None else lambda text: save(output, text, lambda _: True)
    call = _native.Call(files)
    try:
        run(lambda call: _native.simulate(call, specs, settings, earlier, keep), call=call)
    except KeyboardInterrupt as interrupt:
        vars(interrupt)["results"] = Results(call.points(), files)
        vars(interrupt)["unfinished"] = next(map(Row, call.rows()), None)
        raise
    return Results(call.points(), files)


def load(path: FileName) -> Results | Tallies:
    """Reads a file of `Results.save`, of `Tallies.save` or of the command, finished or not."""
    return _tallies.read([path], merges=False) or _load_results(path)


def _load_results(path: FileName) -> Results:
    native = _native.Results.read(os.fspath(path), Path(path).read_bytes())
    results = Results(native, Files())
    if len(results) < native.planned:
        note(f"{os.fspath(path)!r} is cut short: it has {len(results)} of {native.planned} points")
    return results


def _listed(parts: Any) -> list[Any]:
    return [parts] if isinstance(parts, Table | str | os.PathLike) else list(parts)


def _joined(how: str, parts: Iterable[Results | FileName]) -> Results:
    named = [
        (f"part {index}", part)
        if isinstance(part, Results)
        else (os.fspath(part), _load_results(part))
        for index, part in enumerate(_listed(parts))
    ]
    native = _native.Results.join(how, [(name, part._points) for name, part in named])
    return Results(native, Files(item for _, part in named for item in part._files.items()))


def merge(parts: Iterable[Table | FileName], *, pool: bool = False) -> Results | Tallies:
    """Adds up the shards of one run, which gives the counts of the whole run.

    With `pool` it joins simulations with other seeds, trials or points, and no trial counts twice.
    """
    listed = _listed(parts)
    tallies = None if pool else _tallies.read(listed, merges=True)
    return tallies or _joined("pool" if pool else "merge", listed)


def plot(parts: Iterable[Results | FileName], **options: Any) -> Plot:
    """Several results in one plot, with the options of `Results.plot`."""
    return _joined("chain", parts).plot(**options)
