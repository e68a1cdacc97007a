"""The NumPy functions that have a meaning in a field. All others are refused."""

from __future__ import annotations

import operator
from collections.abc import Callable
from typing import Any

import numpy as np

from ._array import FieldArray
from ._field import field_of, leaves, unwrapped

Function = Callable[..., Any]

# Each with the method for an element on its left, and on its right.
BINARY = {
    "add": ("__add__", "__radd__"),
    "subtract": ("__sub__", "__rsub__"),
    "multiply": ("__mul__", "__rmul__"),
    "divide": ("__truediv__", "__rtruediv__"),
    "matmul": ("__matmul__", "__rmatmul__"),
    "power": ("__pow__", None),
    "equal": ("__eq__", "__eq__"),
    "not_equal": ("__ne__", "__ne__"),
}
UNARY: dict[str, Function] = {
    "negative": operator.neg,
    "positive": operator.pos,
    "reciprocal": lambda a: a**-1,
    "square": lambda a: a * a,
    "sqrt": lambda a: a._entrywise("sqrt"),
    "log": FieldArray.log,
}
FOLDS = {"add": FieldArray.sum, "multiply": FieldArray.prod}


def _refusal(name: str) -> TypeError:
    return TypeError(
        f"numpy.{name} with these arguments has no meaning in a field, or is not provided; "
        "to_numpy() gives the integer forms"
    )


def call_ufunc(ufunc: np.ufunc, method: str, inputs: tuple[Any, ...], options: Any) -> Any:
    name = ufunc.__name__
    if method == "reduce" and name in FOLDS and set(options) <= {"axis"}:
        return FOLDS[name](inputs[0], options.get("axis", 0))
    if method == "__call__" and name in UNARY and not options:
        return UNARY[name](*inputs)
    if method in ("__call__", "outer") and name in BINARY and not options:
        left, right = inputs
        if method == "outer":
            left = np.reshape(left, np.shape(left) + (1,) * np.ndim(right))
        forward, reflected = BINARY[name]
        if isinstance(left, FieldArray):
            return getattr(left, forward)(right)
        if reflected is not None:
            return getattr(right, reflected)(left)
    raise _refusal(name)


def _elements(*operands: Any) -> None:
    array = next(x for x in operands if isinstance(x, FieldArray))
    for operand in operands:
        array._operand(operand)


def _dot(a: FieldArray, b: FieldArray) -> FieldArray:
    _elements(a, b)
    if b.ndim > 2:
        raise _refusal("dot")
    return a @ b if a.ndim and b.ndim else a * b


def _outer(a: FieldArray, b: FieldArray) -> FieldArray:
    _elements(a, b)
    return a.flatten()[:, None] * b.flatten()


def _kron(a: FieldArray, b: FieldArray) -> FieldArray:
    _elements(a, b)
    left = a._like(np.kron(a._integers, np.ones(b.shape, a.dtype)))
    return left * b._like(np.kron(np.ones(a.shape, b.dtype), b._integers))


def _block(arrays: Any) -> FieldArray:
    first = next(x for x in leaves(arrays) if isinstance(x, FieldArray))

    def integers(part: Any) -> Any:
        return [*map(integers, part)] if isinstance(part, list) else first._operand(part)

    return first._like(np.block(integers(arrays)))


def _solve(a: FieldArray, b: FieldArray) -> FieldArray:
    """As NumPy's, it takes only a matrix that has an inverse."""
    _elements(a, b)
    return a.inverse() @ b


def _matrix_power(a: FieldArray, n: int) -> FieldArray:
    base = a.inverse() if n < 0 else a
    return a.field._shaped(*base._as_matrix("pow", integers=[abs(operator.index(n))]))


def _convolve(a: FieldArray, v: FieldArray) -> FieldArray:
    _elements(a, v)
    if a.ndim != 1 or v.ndim != 1 or not a.size or not v.size:
        raise ValueError("a convolution takes two vectors that are not empty")
    flat, _ = a.field._apply("polynomials", "mul", a._integers, v._integers)
    product = a.field.Zeros(a.size + v.size - 1)
    product[: len(flat)] = flat
    return product


def _where(condition: Any, *choices: Any) -> Any:
    field = field_of(choices)
    if field is None:
        return np.where(unwrapped(condition), *choices)
    return field._wrap(np.where(unwrapped(condition), *(field(x)._integers for x in choices)))


def _array_equal(a1: Any, a2: Any, equal_nan: bool = False) -> bool:
    ours, other = (a1, a2) if isinstance(a1, FieldArray) else (a2, a1)
    ours.field._check_same(other)
    return np.shape(unwrapped(other)) == ours.shape and bool(np.all(ours == other))


IN_THE_FIELD: dict[Function, Function] = {
    np.sum: FieldArray.sum,
    np.prod: FieldArray.prod,
    np.trace: lambda a: a._like(np.diagonal(a._integers)).sum(-1),
    np.dot: _dot,
    np.outer: _outer,
    np.kron: _kron,
    np.block: _block,
    np.convolve: _convolve,
    np.where: _where,
    np.array_equal: _array_equal,
    np.append: lambda a, values, axis=None: np.concatenate([a, values], axis=axis),
    np.zeros_like: lambda a: a.field.Zeros(a.shape),
    np.ones_like: lambda a: a.field.Ones(a.shape),
    np.linalg.det: FieldArray.det,
    np.linalg.inv: FieldArray.inverse,
    np.linalg.matrix_power: _matrix_power,
    np.linalg.matrix_rank: FieldArray.rank,
    np.linalg.solve: _solve,
}


def _named(names: str) -> set[Function]:
    return {getattr(np, name) for name in names.split()}


# These only move the elements of their first argument about, or fill in zeros.
MOVING = _named(
    "broadcast_to copy delete diag diagonal expand_dims flip fliplr flipud moveaxis ravel repeat "
    "reshape roll squeeze swapaxes take tile transpose tril triu"
)
JOINING = _named("column_stack concatenate hstack stack vstack")
# These tell elements apart, and give none.
ASKING = _named("all any argwhere count_nonzero flatnonzero ndim nonzero shape size")


# An `out` would let integers into the result later. It follows this many arguments.
BEFORE_OUT: dict[Function, int] = {np.take: 3, np.concatenate: 2, np.stack: 2}


def call_function(array: FieldArray, function: Function, arguments: Any, options: Any) -> Any:
    has_out = len(arguments) > BEFORE_OUT.get(function, len(arguments))
    if not arguments or has_out or {"out", "dtype"} & set(options):
        raise _refusal(function.__name__)
    first, *rest = arguments
    if function in IN_THE_FIELD:
        return IN_THE_FIELD[function](*arguments, **options)
    if function in MOVING and isinstance(first, FieldArray):
        return first._like(function(first._integers, *unwrapped(rest), **options))
    if function in JOINING:
        return array._like(function([array._operand(x) for x in first], *rest, **options))
    if function in ASKING:
        return function(np.asarray(unwrapped(first)), *rest, **options)
    raise _refusal(function.__name__)
