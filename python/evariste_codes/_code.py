"""Codes, on arrays of words."""

from __future__ import annotations

import functools
import math
import time
from collections.abc import Callable
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._array import FieldArray
from ._calls import run, whole
from ._field import GF, Field, field_of, from_spec
from ._files import Files, files_of, matrix_file
from ._fixed import Fixed
from ._poly import Poly
from ._quantum import Stabilizer
from ._show import Row, Trace

T = TypeVar("T")
Words = ArrayLike | FieldArray
Mask = NDArray[np.bool_]

# A job that has taken less than this needs no thread of its own for as many words again.
QUICK_SECONDS = 0.002


def code(
    spec: str | Row | None = None,
    *,
    generator: Any = None,
    check: Any = None,
    field: Field | None = None,
) -> Any:
    """The code of a spec or of a table's row, or the linear code of a generator or check matrix.

    A matrix is an array of elements, or a NumPy or SciPy sparse one over `field`, which is GF(2)
    unless given. Its rows may be dependent. A code's spec can stand in another's:
    `code(f"extend({mine})")`, while `mine` is alive. It is a `Code`, or a `Stabilizer` if the spec
    is of a quantum code.

    >>> code("bch(q=2, n=15, d=5)").k
    7
    >>> code(check=[[1, 1, 1]]).encode([1, 0])
    GF([1, 0, 1], order=2)
    """
    if sum(x is not None for x in (spec, generator, check)) != 1:
        raise TypeError("give exactly one of a spec, generator= and check=")
    if spec is not None:
        if isinstance(spec, Row):
            spec = spec.spec
        if not isinstance(spec, str) or field is not None:
            raise TypeError("a spec is text, with its own q; a matrix is generator= or check=")
        return (Stabilizer if _native.is_quantum(spec) else Code)(spec, files_of([spec]))
    key, matrix = ("check", check) if generator is None else ("generator", generator)
    if field is None:
        field = field_of(matrix) or GF(2)
    if not isinstance(field, Field):
        raise TypeError(f"field is {field!r}; make one with GF")
    files = matrix_file(matrix, field)
    return Code(f"linear{field.spec.removeprefix('gf')[:-1]}, {key}=@{next(iter(files))})", files)


def _leading(shape: tuple[int, ...], size: int, what: str) -> tuple[int, ...]:
    if shape[-1:] != (size,):
        raise ValueError(f"the array has the shape {shape}, and its last axis must be {what}")
    return shape[:-1]


class Code(Fixed):
    """A code over any field, which `code` makes. Its methods take words on the last axis."""

    def __init__(self, spec: str, files: Files) -> None:
        self._native = run(lambda call: _native.Code(call, spec), files)
        self._files = files
        self._decoders: dict[str, _native.Decoder] = {}
        self._quick_counts: dict[str, int] = {}
        self.spec: str = self._native.spec
        self.field: Field = from_spec(self._native.field)
        self.n: int = self._native.n
        self.k: int = self._native.k

    @property
    def designed_distance(self) -> int | None:
        """The distance that follows from the construction, if one does."""
        return self._native.designed_distance()

    @property
    def G(self) -> FieldArray:
        """The generator matrix with which it encodes."""
        return self.field._shaped(run(lambda _: self._native.matrix(False)), (self.k, self.n))

    @property
    def H(self) -> FieldArray:
        """A check matrix."""
        entries = run(lambda _: self._native.matrix(True))
        return self.field._shaped(entries, (len(entries) // self.n, self.n))

    @property
    def generator_poly(self) -> Poly | None:
        """g, if the code is cyclic."""
        return self._polynomial(False)

    @property
    def parity_check_poly(self) -> Poly | None:
        """h, if it is cyclic and not shortened."""
        return self._polynomial(True)

    def _polynomial(self, is_check: bool) -> Poly | None:
        coefficients = run(lambda _: self._native.polynomial(is_check))
        return None if coefficients is None else Poly(coefficients, self.field, order="asc")

    def _decoder(self, spec: str) -> _native.Decoder:
        if spec not in self._decoders:
            self._decoders[spec] = run(lambda _: self._native.decoder(spec))
        return self._decoders[spec]

    def _run(self, job: str, count: int, work: Callable[[_native.Call], T]) -> T:
        start = time.perf_counter()
        answer = run(work, is_quick=count <= self._quick_counts.get(job, 0))
        is_quick = time.perf_counter() - start < QUICK_SECONDS
        self._quick_counts[job] = count if is_quick else 0
        return answer

    def encode(self, messages: Words) -> FieldArray:
        """The codewords, of the shape (..., n), of messages of the shape (..., k)."""
        integers = self.field._integers(messages)
        leading = _leading(integers.shape, self.k, f"the k = {self.k} symbols of a message")
        rows = integers.reshape(math.prod(leading), self.k)

        def work(piece: slice) -> Any:
            flat, count = self.field._flat(rows[piece]), len(rows[piece])
            return self._run("encode", count, lambda call: self._native.encode(call, flat, count))

        return self.field._in_pieces(work, len(rows), self.n).reshape(*leading, self.n)

    def _received(self, words: Words, erasures: ArrayLike | None) -> tuple[NDArray[Any], Mask]:
        """The integer forms, and a row of marks for each word, or none if nothing is erased."""
        if field_of(erasures) is not None:
            raise TypeError("erasures is a mask of booleans, and these are elements of a field")
        masks = [] if erasures is None else [np.asarray(erasures)]
        if isinstance(words, np.ma.MaskedArray):
            masks.append(np.ma.getmaskarray(words))
            words = words.filled(0)
        integers = self.field._integers(words)
        _leading(integers.shape, self.n, f"the n = {self.n} symbols of a word")
        erased = np.zeros(integers.shape if masks else 0, bool)
        for mask in masks:
            if mask.dtype != bool:
                raise TypeError(f"erasures is a mask of booleans, and this has {mask.dtype}")
            _leading(mask.shape, self.n, f"the n = {self.n} erasure marks of a word")
            erased |= mask
        return integers, erased.reshape(-1, self.n)

    def decode(
        self, words: Words, *, erasures: ArrayLike | None = None, decoder: str = "best"
    ) -> Decoded:
        """Corrects words of the shape (..., n), and leaves the array as it is.

        `erasures` is a mask that broadcasts to that shape, and a masked array brings its own.
        `decoder` is a spec, such as "euclid" or "list(radius=9)".
        """
        integers, erased = self._received(words, erasures)
        native, rows = self._decoder(decoder), integers.reshape(-1, self.n)
        ok = np.empty(len(rows), bool)

        def work(piece: slice) -> Any:
            flat, marks = self.field._flat(rows[piece]), erased[piece].reshape(-1)
            codewords, ok[piece] = self._run(
                decoder, len(ok[piece]), lambda call: native.correct(call, flat, marks)
            )
            return codewords

        codewords = self.field._in_pieces(work, len(rows), self.n)
        return Decoded(self, integers.shape[:-1], codewords._integers, ok)

    def decode_soft(self, ratios: ArrayLike, *, decoder: str) -> Decoded:
        """Decodes log-likelihood ratios ln P(0)/P(1), of the shape (..., n·m) over GF(2^m).

        A symbol's most significant bit comes first. `decoder` is a spec, such as "osd" or
        "chase(bits=3)". One that is not soft takes the signs.
        """
        if self.field.characteristic != 2:
            raise ValueError(f"soft decisions need a power of 2 for q, not {self.field.order}")
        array = np.asarray(ratios) if field_of(ratios) is None else None
        if array is None or np.ma.is_masked(ratios) or array.dtype.kind not in "fi":
            raise TypeError("ratios are signed numbers, none masked; for bits, pass 1 - 2.0 * bits")
        if array.dtype.kind == "i" and array.size and (array.min(), array.max()) == (0, 1):
            raise ValueError(
                "these are bits, and the ratio of a 1 is negative; call decode, or pass "
                "1 - 2.0 * bits, or pass floats if they are ratios"
            )
        bits = self.n * self.field.degree
        leading = _leading(array.shape, bits, f"the {bits} ratios of a word, one for each bit")
        native = self._decoder(decoder)
        flat = np.require(array, np.float64, ["C", "A"]).reshape(-1)
        return Decoded(self, leading, *run(lambda call: native.correct_soft(call, flat)))

    def _one_word(self, word: Words, erasures: ArrayLike | None) -> tuple[list[int], list[int]]:
        integers, erased = self._received(word, erasures)
        if integers.ndim != 1:
            raise ValueError(f"this takes one word, and the array has the shape {integers.shape}")
        return integers.tolist(), np.flatnonzero(erased).tolist()

    def list_decode(
        self, word: Words, radius: int | None = None, *, erasures: ArrayLike | None = None
    ) -> FieldArray:
        """Every codeword of an RS or GRS code within a radius of one word, as rows.

        The radius is the largest that works unless given.
        """
        spec = "list" if radius is None else f"list(radius={whole('the radius', radius)})"
        native, received = self._decoder(spec), self._one_word(word, erasures)
        entries = run(lambda _: native.listed(*received))
        return self.field._shaped(entries, (len(entries) // self.n, self.n))

    def trace(
        self,
        word: Words,
        *,
        erasures: ArrayLike | None = None,
        decoder: str = "best",
        notation: Literal["integer", "power", "polynomial", "vector"] = "integer",
    ) -> Trace:
        """The steps of decoding one word."""
        native, received = self._decoder(decoder), self._one_word(word, erasures)
        return Trace(run(lambda _: native.trace(*received, notation)))

    def __contains__(self, word: Any) -> bool:
        """Whether one word is a codeword."""
        integers = self.field._integers(word)
        if integers.shape != (self.n,):
            raise ValueError(f"a word has the shape ({self.n},), and this has {integers.shape}")
        symbols = integers.tolist()
        return run(lambda _: self._native.contains(symbols), is_quick=True)

    def __eq__(self, other: object) -> bool:
        """Whether the specs are the same. Two specs may name one set of codewords."""
        return isinstance(other, Code) and (self.spec, self._files) == (other.spec, other._files)

    def __hash__(self) -> int:
        return hash(self.spec)

    def __str__(self) -> str:
        return self.spec

    def __repr__(self) -> str:
        return f"<[{self.n}, {self.k}] code {self.spec}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Code, (self.spec, self._files)


class Decoded:
    """What became of each word. One that failed is no exception, and is False in `ok`.

    It is true if all were decoded.
    """

    def __init__(self, code: Code, leading: tuple[int, ...], flat: Any, ok: Mask) -> None:
        self._code = code
        #: Of the words' leading shape.
        self.ok: Mask = ok.reshape(leading)
        #: A word that failed is as it was received.
        self.codewords: FieldArray = code.field._shaped(flat, (*leading, code.n))

    @functools.cached_property
    def messages(self) -> FieldArray:
        """The message of each codeword. That of a word that failed is zeros."""
        code, wanted = self._code, self.ok.reshape(-1)
        rows = self.codewords._integers.reshape(-1, code.n)

        def work(piece: slice) -> Any:
            flat, marks = code.field._flat(rows[piece]), wanted[piece]
            return code._run(
                "messages", len(marks), lambda call: code._native.messages(call, flat, marks)
            )

        return code.field._in_pieces(work, len(rows), code.k).reshape(*self.ok.shape, code.k)

    def __bool__(self) -> bool:
        return bool(self.ok.all())

    def __repr__(self) -> str:
        return f"<{np.count_nonzero(self.ok)} of {self.ok.size} words decoded>"
