"""Fields, and how integers enter them."""

from __future__ import annotations

import functools
import math
import operator
import secrets
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _native
from ._calls import run, whole
from ._fixed import Fixed

if TYPE_CHECKING:
    from ._array import FieldArray
    from ._poly import Poly

Shape = int | Sequence[int]

# Work on fewer entries than this ends too soon to need a thread of its own.
QUICK_ENTRIES = {"arrays": 1 << 16, "matrices": 1 << 10, "polynomials": 1 << 4}

# Python's integers take many times their size on their way through the library, so no more than
# this many go at once.
PIECE_ENTRIES = 1 << 15


def GF(order: int | str, degree: int = 1, *, poly: str | int | Poly | None = None) -> Field:
    """The field of this order, up to 2^1024, or of this prime and this degree.

    `poly` is the modulus, as text, an integer form or a `Poly`. It is the Conway polynomial unless
    given.

    >>> F = GF(2**8, poly="x^8+x^4+x^3+x+1")
    >>> F(0x53) * F(0xCA)
    GF(1, order=2^8)
    """
    order = order if isinstance(order, str) else operator.index(order)
    if degree != 1:
        if GF(order).degree != 1:
            raise ValueError(f"with a degree, the first argument is a prime, and {order} is none")
        order = f"({order})^{whole('the degree', degree)}"
    if poly is None:
        return from_spec(f"gf(q={order})")
    if isinstance(poly, float):
        raise TypeError(f"poly is {poly!r}; give text, an integer or a Poly")
    return from_spec(f'gf(q={order}, poly="{poly}")')


@functools.lru_cache(maxsize=256)
def from_spec(spec: str) -> Field:
    return Field(run(lambda _: _native.Field(spec)))


def leaves(values: Any) -> Iterator[Any]:
    """What nested lists hold besides plain integers."""
    if isinstance(values, list | tuple):
        for value in values:
            if type(value) is not int:
                yield from leaves(value)
    else:
        yield values


def field_of(values: Any) -> Field | None:
    """That of the first elements among them, ours or galois's."""
    for leaf in leaves(values):
        theirs = type(leaf)
        if hasattr(theirs, "irreducible_poly") and not isinstance(leaf, Field):
            return GF(
                theirs.order, poly=int(theirs.irreducible_poly) if theirs.degree > 1 else None
            )
        field = getattr(leaf, "field", None)
        if isinstance(field, Field):
            return field
    return None


def unwrapped(values: Any) -> Any:
    """With the integer forms in place of each array of elements, also inside lists."""
    from ._array import FieldArray

    if isinstance(values, FieldArray):
        return values._integers[()]
    if isinstance(values, list | tuple) and any(isinstance(x, FieldArray) for x in leaves(values)):
        return (tuple if isinstance(values, tuple) else list)(map(unwrapped, values))
    return values


def integers_of(values: Any) -> NDArray[Any]:
    """An array of an integer dtype, or of Python's integers, that holds exactly these values."""
    if any(map(np.ma.is_masked, leaves(values))):
        raise TypeError("some entries are masked; only `decode` takes those, in one array")
    if isinstance(values, bytes):
        return np.frombuffer(values, np.uint8)
    values = unwrapped(values)
    array = np.asarray(values)
    if array.dtype.kind in "iub":
        return array
    if array.size == 0:
        return np.zeros(array.shape, np.uint8)
    if array.dtype.kind == "O" or not hasattr(values, "dtype"):
        # NumPy makes floats of a list whose integers no one dtype holds.
        array = np.array(values, dtype=object)
        try:
            return np.fromiter(map(operator.index, array.flat), object).reshape(array.shape)
        except TypeError:
            found = type(next(x for x in array.flat if not hasattr(x, "__index__"))).__name__
    else:
        found = str(array.dtype)
    raise TypeError(f"elements are integers, and these are of the type {found}")


def shape_of(shape: Shape) -> tuple[int, ...]:
    sizes = shape if isinstance(shape, Sequence) else [shape]
    return tuple(whole("a size", size) for size in sizes)


class Field(Fixed):
    """A finite field, which `GF` makes. Call it on integer forms to get an array of elements.

    An element's integer form has its coefficients as base-p digits: in GF(8), x + 1 is 3.
    """

    def __init__(self, native: _native.Field) -> None:
        self._native = native
        self.spec: str = native.spec
        self.characteristic: int = native.characteristic
        self.degree: int = native.degree
        self.order: int = self.characteristic**self.degree
        #: The narrowest that holds every element: `object` past 2^64.
        self.dtype: np.dtype[Any] = np.min_scalar_type(self.order - 1)

    def __call__(self, values: ArrayLike | FieldArray) -> FieldArray:
        """A new array with these integer forms. One outside the field is an error."""
        integers = self._integers(values).copy()
        if self.dtype != object:
            self._apply("arrays", "check", integers)
        return self._wrap(integers)

    def Zeros(self, shape: Shape) -> FieldArray:
        """An array of zeros."""
        return self._wrap(np.zeros(shape_of(shape), self.dtype))

    def Ones(self, shape: Shape) -> FieldArray:
        """An array of ones."""
        return self._wrap(np.ones(shape_of(shape), self.dtype))

    def Identity(self, size: int) -> FieldArray:
        """The identity matrix."""
        return self._wrap(np.identity(whole("the size", size), self.dtype))

    def Vector(self, coefficients: ArrayLike | FieldArray) -> FieldArray:
        """The elements whose coefficients, highest degree first, lie on the last axis."""
        digits = GF(self.characteristic)(coefficients)._integers
        if digits.shape[-1:] != (self.degree,):
            raise ValueError(
                f"the array has the shape {digits.shape}, and its last axis must be the "
                f"{self.degree} coefficients of an element"
            )
        places = np.array([self.characteristic**i for i in range(self.degree)][::-1], self.dtype)
        return self._wrap((digits.astype(self.dtype) * places).sum(-1, self.dtype))

    def Random(self, shape: Shape = (), *, seed: int | None = None) -> FieldArray:
        """Uniform elements. A seed gives the same ones on every machine."""
        sizes = shape_of(shape)
        seed = secrets.randbits(64) if seed is None else whole("the seed", seed)
        count = whole("the size", math.prod(sizes))
        stream = _native.Random(seed)

        def draw(piece: slice) -> Any:
            size = piece.stop - piece.start
            # A quick attempt may be repeated, and the stream would have moved on.
            if size < QUICK_ENTRIES["matrices"]:
                return self._native.random(size, stream)[0]
            return run(lambda _: self._native.random(size, stream))[0]

        return self._in_pieces(draw, count).reshape(sizes)

    @property
    def elements(self) -> FieldArray:
        """All elements, in the order of their integer forms."""
        return self(np.arange(whole("the number of elements", self.order, 2**32 + 1)))

    @property
    def primitive_element(self) -> FieldArray:
        """The generator of the multiplicative group with the smallest integer form."""
        flat, _ = self._apply("arrays", "primitive_element")
        return self._shaped(flat, ())

    @property
    def irreducible_poly(self) -> Poly | None:
        """The modulus, over the prime field. A prime field has none."""
        from ._poly import Poly

        modulus = self._native.modulus
        return None if modulus is None else Poly(modulus, GF(self.characteristic), order="asc")

    def __instancecheck__(self, values: object) -> bool:
        from ._array import FieldArray

        return isinstance(values, FieldArray) and values.field == self

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Field) and self.spec == other.spec

    def __hash__(self) -> int:
        return hash(self.spec)

    def __repr__(self) -> str:
        modulus = self.irreducible_poly
        return self._native.name + ("" if modulus is None else f" modulo {modulus}")

    def __reduce__(self) -> tuple[Any, ...]:
        return from_spec, (self.spec,)

    def _check_same(self, values: Any) -> None:
        """Refuses elements of another field, ours or galois's, also inside lists."""
        for other in map(field_of, leaves(values)):
            if other is not None and other != self:
                raise TypeError(f"the elements belong to different fields: {self!r} and {other!r}")

    def _integers(self, values: Any) -> NDArray[Any]:
        """In this field's dtype, with no copy if they have it. The library checks those."""
        self._check_same(values)
        array = integers_of(values)
        if array.dtype == self.dtype != object or array.size == 0:
            return array.astype(self.dtype, copy=False)
        for extreme in (int(array.min()), int(array.max())):
            if not 0 <= extreme < self.order:
                raise ValueError(
                    f"{extreme} is not in {self._native.name}, "
                    f"whose elements are 0 to {self.order - 1}"
                )
        return array.astype(np.uint8 if array.dtype == bool else array.dtype).astype(self.dtype)

    def _flat(self, integers: NDArray[Any]) -> NDArray[Any] | list[int]:
        if self.dtype == object:
            return list(integers.flat)
        return np.require(integers, requirements=["C", "A"]).reshape(-1)

    def _wrap(self, integers: NDArray[Any]) -> FieldArray:
        from ._array import FieldArray

        return FieldArray._of(self, integers)

    def _shaped(self, flat: Any, shape: Sequence[int]) -> FieldArray:
        return self._wrap(np.asarray(flat, self.dtype).reshape(shape))

    def _in_pieces(
        self, work: Callable[[slice], Any], count: int, width: int = 1, *, is_bulky: bool = False
    ) -> FieldArray:
        """Joins what `work` gives for slices of `count` rows, which is `width` entries for each.

        There is one slice, unless the entries are Python's integers or the work `is_bulky`.
        """
        step = max(PIECE_ENTRIES // max(width, 1), 1)
        if count <= step or not (is_bulky or self.dtype == object):
            return self._shaped(work(slice(0, count)), (count, width))
        whole = np.empty(count * width, self.dtype)
        for start in range(0, count, step):
            stop = min(start + step, count)
            whole[start * width : stop * width] = np.asarray(work(slice(start, stop)), self.dtype)
        return self._shaped(whole, (count, width))

    def _apply(
        self, subject: str, operation: str, *operands: NDArray[Any], integers: Sequence[int] = ()
    ) -> Any:
        """An operand with two axes is a matrix, and any other is one row."""
        tables = [
            (self._flat(x), (x.shape[0], x.shape[1]) if x.ndim == 2 else (1, x.size))
            for x in operands
        ]
        entries = sum(x.size for x in operands) * max(1, self.order.bit_length() // 16) ** 2
        return run(
            lambda _: self._native.apply(subject, operation, tables, integers),
            is_quick=entries < QUICK_ENTRIES[subject],
        )
