"""Erasure coding of bytes."""

from __future__ import annotations

import functools
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, Literal, cast

from . import _native
from ._array import FieldArray
from ._calls import run, whole
from ._fixed import Fixed

Format = Literal["backblaze", "isa-l", "zfec", "wide"]


def _bytes(shard: Any) -> bytes:
    if isinstance(shard, bytes):
        return shard
    if isinstance(shard, FieldArray):
        shard = shard._integers
    if isinstance(shard, int):
        raise TypeError("shards come as a list of buffers of one length, and this is one buffer")
    view = memoryview(shard)
    if view.itemsize != 1:
        raise TypeError(f"a shard is bytes, and this one has items of {view.itemsize} bytes")
    return view.tobytes()


@dataclass(frozen=True, kw_only=True)
class Corrected:
    """What `ShardCode.correct` gives."""

    #: All of them, data first.
    shards: list[bytes]
    #: The indices of those that were missing or damaged.
    mended: list[int]


class ShardCode(Fixed):
    """Data shards of one length, with parity shards from which lost or damaged ones come back.

    Up to 256 shards the format is Backblaze's unless given, and past that, up to 65,536, "wide".

    >>> code = ShardCode(2, 2)
    >>> parity = code.encode([b"ab", b"cd"])
    >>> code.reconstruct([None, None, *parity])[:2]
    [b'ab', b'cd']
    """

    def __init__(
        self, data_shards: int, parity_shards: int, *, format: Format | None = None
    ) -> None:
        self.data_shards = whole("the number of data shards", data_shards)
        self.parity_shards = whole("the number of parity shards", parity_shards)
        self._native = _native.Shards(self.data_shards, self.parity_shards, format)
        self.format: str = self._native.format

    def encode(self, data: Iterable[Any]) -> list[bytes]:
        """The parity shards of the data shards, which are anything that holds bytes."""
        shards = [_bytes(shard) for shard in data]
        return run(lambda _: self._native.encode(shards))

    def _mend(self, shards: Iterable[Any], method: str) -> tuple[list[bytes], list[int]]:
        known = [None if shard is None else _bytes(shard) for shard in shards]
        return run(lambda _: self._native.mend(known, method))

    def reconstruct(self, shards: Iterable[Any]) -> list[bytes]:
        """All shards, data first, from a list with None for each that is missing.

        It raises `ValueError` if the shards that are left over show damage.
        """
        return self._mend(shards, "reconstruct")[0]

    def reconstruct_unchecked(self, shards: Iterable[Any]) -> list[bytes]:
        """As `reconstruct`, without the comparison. It is for shards that have checksums."""
        return self._mend(shards, "reconstruct_unchecked")[0]

    def correct(self, shards: Iterable[Any]) -> Corrected:
        """As `reconstruct`, and mends silent damage in up to half of the spare shards.

        It raises `ValueError` if no shard is spare, since it could then find no damage.
        """
        whole_shards, mended = self._mend(shards, "correct")
        return Corrected(shards=whole_shards, mended=mended)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ShardCode) and repr(self) == repr(other)

    def __hash__(self) -> int:
        return hash(repr(self))

    def __repr__(self) -> str:
        return f"ShardCode({self.data_shards}, {self.parity_shards}, format={self.format!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        with_format = functools.partial(ShardCode, format=cast(Format, self.format))
        return with_format, (self.data_shards, self.parity_shards)
