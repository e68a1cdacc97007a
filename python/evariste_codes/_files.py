"""The files that specs name, and matrices that stand in for files."""

from __future__ import annotations

import collections
import hashlib
import math
import weakref
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import numpy as np

from . import _native
from ._array import FieldArray
from ._field import Field

# The shape of a matrix, and its integer forms as bytes of one width, the lowest first.
Matrix = tuple[tuple[int, int], bytes]

# A sparse matrix is handed over in full, so one past the library's limit is refused before that.
MATRIX_BYTES = 1 << 27


class Files(dict[str, bytes | Matrix]):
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
    def contents(name: str) -> bytes | Matrix:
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


def _dense(sparse: Any, field: Field) -> FieldArray:
    sparse = sparse.tocoo(copy=True)
    # Entries that repeat add up, which must not wrap in a narrow dtype.
    if sparse.dtype.kind in "iu" and sparse.dtype.itemsize < 8:
        sparse.data = sparse.data.astype(np.int64)
    sparse.sum_duplicates()
    if len(sparse.shape) != 2 or math.prod(sparse.shape) * field.dtype.itemsize > MATRIX_BYTES:
        raise ValueError(f"the shape {sparse.shape} is no matrix within the limit of 128 MiB")
    dense = field.Zeros(sparse.shape)
    dense[sparse.row, sparse.col] = _exact(sparse.data)
    return dense


def matrix_file(matrix: Any, field: Field) -> Files:
    """A dense or a sparse matrix in the place of a file, named after its contents."""
    dense = _dense(matrix, field) if hasattr(matrix, "tocoo") else field(_exact(matrix))
    if dense.ndim != 2 or dense.shape[1] == 0:
        raise ValueError(f"this needs a matrix, and the array has the shape {dense.shape}")
    # A row of zeros spans as much as no row.
    integers = (dense if len(dense) else field.Zeros((1, dense.shape[1])))._integers
    if field.dtype == object:
        width = -(-field.order.bit_length() // 8)
        data = b"".join(x.to_bytes(width, "little") for x in integers.flat)
    else:
        data = integers.astype(field.dtype.newbyteorder("<"), copy=False).tobytes()
    name = MATRIX + hashlib.sha256(str(integers.shape).encode() + data).hexdigest()[:16]
    files = Files({name: (integers.shape, data)})
    _recent.append(files)
    return files
