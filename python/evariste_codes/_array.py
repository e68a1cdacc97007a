"""Arrays of field elements."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._field import GF, PIECE_ENTRIES, Field, field_of, integers_of, unwrapped
from ._fixed import Fixed

if TYPE_CHECKING:
    from numpy.typing import DTypeLike

    from ._poly import Poly

Axes = int | tuple[int, ...] | None

READ_ONLY = (
    "the array is read-only, as a row that is taken from another is; "
    "assign to a[i, j] in place of a[i][j], or change a copy()"
)

# Many rows go through a matrix this many entries at a time, well below the limit on a matrix.
PRODUCT_ENTRIES = 1 << 19


# Before NumPy 1.25, its own error is no `ValueError`.
LinAlgError: type[Exception] = np.linalg.LinAlgError
if not issubclass(LinAlgError, ValueError):
    LinAlgError = type("LinAlgError", (LinAlgError, ValueError), {})


def _part(array: NDArray[Any], shape: tuple[int, ...], piece: slice) -> NDArray[Any]:
    """These entries of an array that is spread to a shape. A single entry stands for all."""
    if array.size == 1:
        return array
    spread = np.broadcast_to(array, shape)
    return spread if piece == slice(0, spread.size) else np.asarray(spread.flat[piece])


def _largest_exact(dtype: np.dtype[Any]) -> int:
    """The type holds every integer up to this."""
    if dtype.kind in "fc":
        return 2 << int(np.finfo(dtype).nmant)
    return 1 if dtype.kind == "b" else int(np.iinfo(dtype).max)


class FieldArray(Fixed):
    """Elements of one field, in any shape. Calling the field makes one.

    `+ - * / ** @` are the field's, and broadcast as NumPy's do. An integer is no element: it may be
    an exponent, or a factor, where `3 * a` is `a + a + a`. `to_numpy` gives the integer forms.
    A NumPy function works in the field or raises `TypeError`.

    A slice is a view. A row or a column, such as `a[i]` or `a[:, j]`, is a read-only copy, so that
    swapping two loses neither. Assign to `a[i, j]`, and not to `a[i][j]`.

    >>> from evariste_codes import GF
    >>> a = GF(7)([[1, 2], [3, 4]])
    >>> a @ numpy.linalg.inv(a)
    GF([[1, 0],
        [0, 1]], order=7)
    """

    __slots__ = ("_integers", "_origin", "_takes_items", "field")
    _integers: NDArray[Any]
    # A view of what this is a read-only copy of, so that `+=` on a row changes its matrix.
    _origin: NDArray[Any] | None
    # Whether assigning to its items changes that too, as it does for the rows of a loop.
    _takes_items: bool
    field: Field

    # pandas leaves its arithmetic with this class to it.
    __pandas_priority__ = 5000

    @classmethod
    def _of(cls, field: Field, integers: Any) -> FieldArray:
        array = cls.__new__(cls)
        object.__setattr__(array, "field", field)
        array._integers, array._origin = np.asarray(integers, field.dtype), None
        array._takes_items = False
        return array

    def _like(self, integers: Any) -> FieldArray:
        return self._of(self.field, integers)

    def _operand(self, other: Any) -> NDArray[Any]:
        if not isinstance(other, FieldArray):
            raise TypeError(
                f"one operand is in {self.field._native.name}, and the other is of the type "
                f"{type(other).__name__}; call the field on it first"
            )
        self.field._check_same(other)
        return other._integers

    @property
    def shape(self) -> tuple[int, ...]:
        """The size of each axis."""
        return self._integers.shape

    @property
    def ndim(self) -> int:
        """The number of axes."""
        return self._integers.ndim

    @property
    def size(self) -> int:
        """The number of elements."""
        return self._integers.size

    @property
    def dtype(self) -> np.dtype[Any]:
        """That of the integer forms."""
        return self._integers.dtype

    @property
    def T(self) -> FieldArray:
        """A view with the axes reversed."""
        return self._like(self._integers.T)

    def reshape(self, *shape: Any) -> FieldArray:
        """As NumPy's."""
        return self._like(self._integers.reshape(*shape))

    def flatten(self) -> FieldArray:
        """A copy with one axis."""
        return self._like(self._integers.flatten())

    def transpose(self, *axes: Any) -> FieldArray:
        """As NumPy's."""
        return self._like(self._integers.transpose(*axes))

    def ravel(self) -> FieldArray:
        """As NumPy's."""
        return self._like(self._integers.ravel())

    def copy(self) -> FieldArray:
        """A copy that shares no memory."""
        return self._like(self._integers.copy())

    __copy__ = copy

    def tolist(self) -> Any:
        """The integer forms, in nested lists."""
        return self._integers.tolist()

    def to_numpy(self, dtype: DTypeLike | None = None) -> NDArray[Any]:
        """A copy of the integer forms, in `dtype` if that holds each exactly.

        >>> from evariste_codes import GF
        >>> GF(7)([1, 6]).to_numpy() + 1
        array([2, 7], dtype=uint8)
        """
        wanted = self.dtype if dtype is None else np.dtype(dtype)
        largest = int(self._integers.max(initial=0))
        if wanted.kind in "iufcb" and largest > _largest_exact(wanted):
            raise ValueError(f"{largest} doesn't fit in {wanted}")
        return self._integers.astype(wanted)

    def any(self, axis: Axes = None) -> Any:
        """Whether any element is not 0."""
        return (self._integers != 0).any(axis)

    def all(self, axis: Axes = None) -> Any:
        """Whether no element is 0."""
        return (self._integers != 0).all(axis)

    def __len__(self) -> int:
        return len(self._integers)

    def __iter__(self) -> Iterator[FieldArray]:
        def row(index: int) -> FieldArray:
            part = self[index]
            part._takes_items = part._origin is not None
            return part

        return map(row, range(len(self)))

    def __getitem__(self, index: Any) -> FieldArray:
        index = unwrapped(index)
        part = self._like(self._integers[index])
        axes = index if isinstance(index, tuple) else (index,)
        is_row = any(isinstance(axis, int | np.integer) for axis in axes)
        is_view = np.may_share_memory(part._integers, self._integers)
        if is_view and (is_row if self._origin is None else self._takes_items):
            part._origin = self._written()[index]
            part._copy_in(part._integers)
        return part

    def _copy_in(self, integers: NDArray[Any]) -> None:
        self._integers = integers.copy()
        self._integers.flags.writeable = False

    def _written(self) -> NDArray[Any]:
        """What a change in place goes to."""
        return self._integers if self._origin is None else self._origin

    def _write(self, index: Any, integers: NDArray[Any]) -> None:
        if not self._written().flags.writeable:
            raise ValueError(READ_ONLY)
        self._written()[index] = integers[()]
        if self._origin is not None:
            self._copy_in(self._origin)

    def __setitem__(self, index: Any, values: Any) -> None:
        if self._origin is not None and not self._takes_items:
            raise ValueError(READ_ONLY)
        index, integers = unwrapped(index), self.field(values)._integers
        if integers.ndim and not isinstance(self._integers[index], np.ndarray):
            raise ValueError(f"one element can't take an array of the shape {integers.shape}")
        self._write(index, integers)

    def __contains__(self, value: object) -> bool:
        return bool(np.any(self == value))

    def __format__(self, form: str) -> str:
        return format(operator.index(self), form) if form else str(self)

    def __int__(self) -> int:
        return int(self._integers.item())

    def __index__(self) -> int:
        if self.ndim:
            raise TypeError("only a single element is an integer")
        return int(self)

    def __bool__(self) -> bool:
        return bool(self._integers)

    def __hash__(self) -> int:
        return hash(operator.index(self))

    def __repr__(self) -> str:
        entries = np.array2string(self._integers, separator=", ", prefix="GF(")
        power = f"^{self.field.degree}" if self.field.degree > 1 else ""
        return f"GF({entries}, order={self.field.characteristic}{power})"

    def __str__(self) -> str:
        return str(self._integers)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.field, (self._integers,)

    def __eq__(self, other: object) -> Any:
        self.field._check_same(other)
        other = unwrapped(other)
        theirs = np.asarray(other)
        # NumPy rounds to floats where integers of 64 bits meet floats, or another kind of integer.
        if theirs.dtype.kind == "f" and not hasattr(other, "dtype"):
            theirs = np.array(other, object)
        elif theirs.dtype.kind in "ifc" and self.dtype == np.uint64:
            theirs = theirs.astype(object)
        return self._integers == theirs

    def __ne__(self, other: object) -> Any:
        return np.logical_not(self == other)

    def _entrywise(self, operation: str, *others: NDArray[Any]) -> FieldArray:
        operands = (self._integers, *others)
        shape = np.broadcast_shapes(*(x.shape for x in operands))
        if math.prod(shape) == 0:
            return self.field.Zeros(shape)
        divisor = {"div": operands[-1], "inverse": operands[0]}.get(operation)
        if divisor is not None and not divisor.all():
            raise ZeroDivisionError("0 has no inverse")

        def work(piece: slice) -> Any:
            parts = (_part(x, shape, piece) for x in operands)
            return self.field._apply("arrays", operation, *parts)[0]

        return self.field._in_pieces(work, math.prod(shape)).reshape(shape)

    def __neg__(self) -> FieldArray:
        return self._entrywise("neg")

    def __pos__(self) -> FieldArray:
        return self.copy()

    def __add__(self, other: FieldArray) -> FieldArray:
        if hasattr(other, "coeffs"):
            return NotImplemented
        return self._entrywise("add", self._operand(other))

    __radd__ = __add__

    def __sub__(self, other: FieldArray) -> FieldArray:
        if hasattr(other, "coeffs"):
            return NotImplemented
        return self._entrywise("sub", self._operand(other))

    def __rsub__(self, other: FieldArray) -> FieldArray:
        return -(self - other)

    def __mul__(self, other: Any) -> FieldArray:
        if hasattr(other, "coeffs"):
            return NotImplemented
        if not isinstance(other, FieldArray):
            if field_of(other) is not None:
                return self * self.field(other)
            factors, p = integers_of(other), self.field.characteristic

            def reduced(piece: slice) -> Any:
                return np.asarray(factors.flat[piece], object) % p

            other = self.field._in_pieces(reduced, factors.size, is_bulky=True)
            other = other.reshape(factors.shape)
        return self._entrywise("mul", self._operand(other))

    __rmul__ = __mul__

    def __truediv__(self, other: FieldArray) -> FieldArray:
        return self._entrywise("div", self._operand(other))

    def __rtruediv__(self, other: FieldArray) -> FieldArray:
        return self._like(self._operand(other)) / self

    def __pow__(self, exponents: Any) -> FieldArray:
        if field_of(exponents) is not None:
            raise TypeError("an exponent is an integer, and not an element of a field")
        exponents = integers_of(exponents)
        shape = np.broadcast_shapes(self.shape, exponents.shape)
        if math.prod(shape) == 0:
            return self.field.Zeros(shape)

        def work(piece: slice) -> Any:
            powers = _part(exponents, shape, piece).reshape(-1)
            given = _part(self._integers, shape, piece).reshape(-1)
            bases, is_inverted = (x.copy() for x in np.broadcast_arrays(given, powers < 0))
            bases[is_inverted] = self._like(bases[is_inverted])._entrywise("inverse")._integers
            sizes = [abs(int(power)) for power in powers.tolist()]
            return self.field._apply("arrays", "pow", bases, integers=sizes)[0]

        is_bulky = exponents.size > 1
        return self.field._in_pieces(work, math.prod(shape), is_bulky=is_bulky).reshape(shape)

    def __matmul__(self, other: FieldArray) -> FieldArray:
        a, b = self._integers, self._operand(other)
        if a.ndim == 0 or b.ndim == 0:
            raise ValueError("`@` takes vectors and matrices, and not a single element")
        if a.ndim == 1:
            return self._like((self[None] @ other)._integers.squeeze(-min(b.ndim, 2)))
        if b.ndim == 1:
            return self._like((self @ other[:, None])._integers.squeeze(-1))
        if b.ndim == 2:
            rows = a.reshape(math.prod(a.shape[:-1]), a.shape[-1])
            product = self.field.Zeros((len(rows), b.shape[1]))
            entries = PIECE_ENTRIES if self.dtype == object else PRODUCT_ENTRIES
            step = max(entries // max(*b.shape, 1), min(b.shape), 1)
            for start in range(0, len(rows) if product.size else 1, step):
                part = self.field._apply("matrices", "mul", rows[start : start + step], b)
                product._integers[start : start + step] = self.field._shaped(*part)._integers
            return product.reshape(*a.shape[:-1], b.shape[1])
        stack = np.broadcast_shapes(a.shape[:-2], b.shape[:-2])
        a, b = (np.broadcast_to(x, stack + x.shape[-2:]) for x in (a, b))
        product = self.field.Zeros((*stack, a.shape[-2], b.shape[-1]))
        for index in np.ndindex(stack):
            product[index] = self._like(a[index]) @ self._like(b[index])
        return product

    def __rmatmul__(self, other: FieldArray) -> FieldArray:
        return self._like(self._operand(other)) @ self

    def _update(self, operation: Callable[[Any, Any], FieldArray], other: Any) -> FieldArray:
        """In place, unless this is a single element, or a product changes the shape."""
        if self._origin is not None and not np.array_equal(self._origin, self._integers):
            raise ValueError("the array has changed since this row was taken; change a copy()")
        result = operation(self, other)
        if self.ndim == 0 or (operation is operator.matmul and result.shape != self.shape):
            return result
        self._write(..., result._integers)
        return self

    def __iadd__(self, other: FieldArray) -> FieldArray:
        return self._update(operator.add, other)

    def __isub__(self, other: FieldArray) -> FieldArray:
        return self._update(operator.sub, other)

    def __imul__(self, other: Any) -> FieldArray:
        return self._update(operator.mul, other)

    def __itruediv__(self, other: FieldArray) -> FieldArray:
        return self._update(operator.truediv, other)

    def __imatmul__(self, other: FieldArray) -> FieldArray:
        return self._update(operator.matmul, other)

    def __ipow__(self, exponents: Any) -> FieldArray:
        return self._update(operator.pow, exponents)

    def _fold(self, operation: str, axis: Axes) -> FieldArray:
        axes = range(self.ndim) if axis is None else np.atleast_1d(axis).tolist()
        moved = np.moveaxis(self._integers, axes, range(-len(axes), 0))
        kept = moved.shape[: self.ndim - len(axes)]
        if self.size == 0:
            return self.field.Zeros(kept) if operation == "sum" else self.field.Ones(kept)
        rows = moved.reshape(math.prod(kept), math.prod(moved.shape[len(kept) :]))
        if self.dtype == object and self.size > PIECE_ENTRIES:
            # Halves are folded alone: those of the rows, or else of the one row.
            halves = [self._like(x) for x in np.array_split(rows, 2, axis=int(len(rows) == 1))]
            folded = self._like(np.concatenate([x._fold(operation, 1)._integers for x in halves]))
            return (folded._fold(operation, 0) if len(rows) == 1 else folded).reshape(kept)
        flat, _ = self.field._apply("arrays", operation, rows)
        return self.field._shaped(flat, kept)

    def sum(self, axis: Axes = None) -> FieldArray:
        """The sum in the field, along some axes or all."""
        return self._fold("sum", axis)

    def prod(self, axis: Axes = None) -> FieldArray:
        """The product in the field, along some axes or all."""
        return self._fold("product", axis)

    def dot(self, other: FieldArray) -> FieldArray:
        """As `numpy.dot`."""
        product: FieldArray = self.__array_function__(np.dot, (), (self, other), {})
        return product

    def _numbers(self, operation: str, *others: NDArray[Any]) -> Any:
        """An integer for each element, in a signed type, or a plain one for a single element."""
        numbers = self._entrywise(operation, *others)._integers
        if numbers.ndim == 0:
            return int(numbers)
        return numbers.astype(np.int64 if self.field.order <= 2**63 else object)

    def log(self, base: FieldArray | int | None = None) -> Any:
        """The least e with `base ** e == self`. The base is the primitive element unless given.

        >>> from evariste_codes import GF
        >>> GF(7)([1, 2, 6]).log()
        array([0, 2, 3])
        """
        bases = self.field.primitive_element if base is None else self.field(base)
        return self._numbers("log", bases._integers)

    def multiplicative_order(self) -> Any:
        """The least n from 1 up with `self ** n == 1`."""
        return self._numbers("order")

    def is_square(self) -> Any:
        """Whether each element has a square root, which `numpy.sqrt` gives."""
        half = 0 if self.field.characteristic == 2 else self.field.order // 2
        return (self == 0) | (self**half == 1)

    def _in_prime_field(self, operation: str) -> FieldArray:
        return GF(self.field.characteristic)(self._entrywise(operation)._integers)

    def field_trace(self) -> FieldArray:
        """The sum of the conjugates of each element, in the prime field."""
        return self._in_prime_field("trace")

    def field_norm(self) -> FieldArray:
        """The product of the conjugates of each element, in the prime field."""
        return self._in_prime_field("norm")

    def conjugates(self) -> FieldArray:
        """The distinct ones among a, a^p, a^(p²), …, for one element a."""
        count = self.minimal_poly().degree
        return self ** [self.field.characteristic**step for step in range(count)]

    def vector(self) -> FieldArray:
        """The coefficients over the prime field, highest degree first, on a new last axis."""
        p, rest = self.field.characteristic, self._integers
        if self.field.degree == 1:
            return self[..., None].copy()
        places = np.array([p**place for place in range(self.field.degree)][::-1], self.dtype)
        return GF(p)(rest[..., None] // places % np.array(p, self.dtype))

    def minimal_poly(self) -> Poly:
        """The minimal polynomial of one element, over the prime field."""
        from ._poly import Poly

        if self.ndim:
            raise ValueError(f"this takes one element, and the array has the shape {self.shape}")
        flat, _ = self.field._apply("arrays", "minimal_polynomial", self._integers)
        return Poly(flat, GF(self.field.characteristic), order="asc")

    def characteristic_poly(self) -> Poly:
        """That of a square matrix, or that of one element over the prime field."""
        from ._poly import Poly

        if self.ndim == 0:
            minimal = self.minimal_poly()
            return minimal ** (self.field.degree // minimal.degree)
        return Poly(self._as_square("characteristic_polynomial")[0], self.field, order="asc")

    def _as_square(self, operation: str) -> Any:
        if self.ndim != 2 or self.shape[0] != self.shape[1]:
            raise LinAlgError(
                f"this needs a square matrix, and the array has the shape {self.shape}"
            )
        return self._as_matrix(operation)

    def _as_matrix(self, operation: str, *others: Any, integers: Sequence[int] = ()) -> Any:
        if self.ndim != 2:
            raise ValueError(f"this needs a matrix, and the array has the shape {self.shape}")
        return self.field._apply("matrices", operation, self._integers, *others, integers=integers)

    def rank(self) -> int:
        """The rank of a matrix."""
        return int(self._as_matrix("rank"))

    def det(self) -> FieldArray:
        """The determinant of a square matrix."""
        return self.field._shaped(self._as_square("determinant")[0], ())

    def inverse(self) -> FieldArray:
        """The inverse of a matrix, or `LinAlgError`. For that of each element, take `a ** -1`."""
        try:
            return self.field._shaped(*self._as_square("inverse"))
        except ValueError as error:
            if self.ndim != 2 or self.shape == (self.rank(),) * 2:
                raise
            raise LinAlgError(str(error)) from None

    def solve(self, target: FieldArray) -> FieldArray:
        """An x with `self @ x == target`, for a vector or a matrix. Its free variables are 0."""
        integers = self._operand(target)
        if integers.ndim == 1:
            return self.field._shaped(self._as_matrix("solve", integers)[0], (-1,))
        if integers.ndim != 2:
            raise ValueError(f"the target is a vector or a matrix, not of the shape {target.shape}")
        if self.shape == (len(target),) * 2 and self.rank() == len(target):
            return self.inverse() @ target
        solution = self.field.Zeros((self.shape[-1], target.shape[1]))
        for column, vector in enumerate(target.T):
            solution[:, column] = self.solve(vector)
        return solution

    def row_reduce(self) -> FieldArray:
        """The reduced row echelon form, with its rows of zeros."""
        reduced = self.field._shaped(*self._as_matrix("echelon"))
        whole = self.field.Zeros(self.shape)
        whole[: len(reduced)] = reduced
        return whole

    def null_space(self) -> FieldArray:
        """A basis of the x with `self @ x == 0`, as rows in reduced echelon form."""
        return self.field._shaped(*self._as_matrix("null_space")).row_reduce()

    def __array__(self, dtype: DTypeLike | None = None, copy: bool | None = None) -> NDArray[Any]:
        """Refuses, since whoever converts the array would go on to compute with integers."""
        raise TypeError(
            "elements of a field are not converted to integers implicitly; call the field on the "
            "list or on the other operand, or take the integer forms with to_numpy()"
        )

    def __array_ufunc__(self, ufunc: np.ufunc, method: str, *inputs: Any, **options: Any) -> Any:
        from ._numpy import call_ufunc

        return call_ufunc(ufunc, method, inputs, options)

    def __array_function__(
        self, function: Callable[..., Any], types: Any, arguments: Any, options: Any
    ) -> Any:
        from ._numpy import call_function

        return call_function(self, function, arguments, options)


# NumPy and `random` ask this of what they shuffle or sample.
Sequence.register(FieldArray)
