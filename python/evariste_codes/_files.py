"""The files that specs name, and matrices that stand in for files."""

from __future__ import annotations

import collections
import hashlib
import weakref
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from . import _native
from ._field import Field


class Files(dict[str, bytes]):
    """The contents of files by name. A code keeps those of its spec, so a pickle needs no disk."""

    def __init__(self, contents: Any = ()) -> None:
        super().__init__(contents)
        for name in self:
            if name.startswith(MATRIX):
                _holders.setdefault(name, weakref.WeakValueDictionary())[id(self)] = self

    def __reduce__(self) -> tuple[Any, ...]:
        return Files, (dict(self),)


MATRIX = "matrix-sha256-"

# A spec may name the matrix of any code that is alive, as `f"extend({code})"` does.
_holders: dict[str, weakref.WeakValueDictionary[int, Files]] = {}


# The inner code of `code(f"extend({code(check=H)})")` is gone before the outer one is built.
_recent: collections.deque[Files] = collections.deque(maxlen=8)


def files_of(specs: Iterable[str]) -> Files:
    def contents(name: str) -> bytes:
        for holder in _holders.get(name, {}).values():
            return holder[name]
        if name.startswith(MATRIX):
            raise ValueError(f"{name} is the matrix of a code that is gone; make that code again")
        try:
            return Path(name).read_bytes()
        except OSError as error:
            raise ValueError(f"can't read {name}: {error.strerror}") from error

    return Files({name: contents(name) for spec in specs for name in _native.spec_files(spec)})


def _exact(values: Any) -> Any:
    """SciPy and `numpy.eye` make floats by default, so a matrix may hold whole ones."""
    if not isinstance(values, np.ndarray) or values.dtype.kind != "f":
        return values
    is_whole = (values == np.floor(values)) & (abs(values) <= 2 ** np.finfo(values.dtype).nmant)
    if not is_whole.all():
        raise ValueError(f"{values[~is_whole][0]} is not exactly an integer")
    return values.astype(np.int64)


def matrix_file(matrix: Any, field: Field) -> Files:
    """One file with a dense or a sparse matrix, named after its contents."""
    if hasattr(matrix, "tocoo"):
        sparse = matrix.tocoo(copy=True)
        # Entries that repeat add up, which must not wrap in a narrow dtype.
        if sparse.dtype.kind in "iu" and sparse.dtype.itemsize < 8:
            sparse.data = sparse.data.astype(np.int64)
        sparse.sum_duplicates()
        shape = sparse.shape
        entries = field(_exact(sparse.data)).tolist()
        triples = zip(sparse.row.tolist(), sparse.col.tolist(), entries, strict=True)
        lines = [
            "%%MatrixMarket matrix coordinate integer general",
            f"{shape[0]} {shape[-1]} {len(entries)}",
            *(f"{row + 1} {column + 1} {entry}" for row, column, entry in triples),
        ]
    else:
        dense = field(_exact(matrix))
        shape = dense.shape
        # No file has no rows, and a row of zeros spans as much.
        dense = field.Zeros((1, *shape[1:])) if shape[:1] == (0,) else dense
        lines = [str(dense.tolist()).replace("], ", "],\n")]
    if len(shape) != 2:
        raise ValueError(f"this needs a matrix, and the array has the shape {shape}")
    contents = "\n".join(lines).encode()
    files = Files({MATRIX + hashlib.sha256(contents).hexdigest()[:16]: contents})
    _recent.append(files)
    return files
