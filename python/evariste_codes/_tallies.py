"""Long runs of `weights` and `distance`: their shards, their files and their sums."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _native
from ._calls import run
from ._saving import save
from ._show import Table

FileName = str | os.PathLike[str]


class Tallies(Table):
    """The rows of `weights`, or of `distance` with `at_least`, and the work behind them.

    `merge` adds up their shards, and `resume=` goes on from unfinished ones.
    """

    _text: str

    def __new__(cls, rows: Iterable[Mapping[str, Any]], text: str) -> Tallies:
        tallies = super().__new__(cls, rows)
        tallies._text = text
        return tallies

    def to_csv(self) -> str:
        """The text of the command's file."""
        return self._text

    def save(self, path: FileName, *, force: bool = False) -> None:
        """Writes the command's file, whole or not at all. Without `force` it replaces no other."""
        if not self._text:
            raise ValueError("there is no tally to save")
        save(path, self._text, lambda old: force or old == self._text)

    def __reduce__(self) -> tuple[Any, ...]:
        return Tallies, ([dict(row) for row in self], self._text)


def read(parts: Iterable[Any], *, merges: bool) -> Tallies | None:
    """The sum of some tallies or files, or the only one as it is. None if the first is neither."""

    def named(index: int, part: Any) -> tuple[str, bytes]:
        if isinstance(part, Table):
            return f"part {index}", part.to_csv().encode() if isinstance(part, Tallies) else b""
        return os.fspath(part), Path(part).read_bytes()

    files = [named(index, part) for index, part in enumerate(parts)]

    def work(call: _native.Call) -> Tallies | None:
        text = _native.tallies(call, files, merges)
        return None if text is None else Tallies(call.rows(), text)

    return run(work) if files else None


class Journal:
    """What a run has done so far, which it keeps in a file too if it is given one."""

    def __init__(self, output: FileName | None, resume: Tallies | bool) -> None:
        if resume is True and output is None:
            raise TypeError("resume=True needs `output`; or give the earlier tallies as `resume`")
        self.output = output
        self.text = resume.to_csv() if isinstance(resume, Tallies) else ""
        if output is not None and Path(output).is_file() and Path(output).stat().st_size:
            stored = read([output], merges=False) if resume is True else None
            if stored is None:
                raise FileExistsError(
                    f"{os.fspath(output)!r} holds something; resume=True goes on from its tallies"
                )
            self.text = stored.to_csv()

    def keep(self, text: str) -> None:
        self.text = text
        if self.output is not None:
            save(self.output, text, lambda _: True)
