"""Polynomials over a field."""

from __future__ import annotations

import operator
from collections.abc import Sequence
from typing import Any, Literal, overload

import numpy as np
from numpy.typing import ArrayLike

from ._array import FieldArray
from ._calls import run
from ._field import GF, Field, field_of, integers_of
from ._fixed import Fixed


def _signed(field: Field, coeffs: Any) -> FieldArray:
    field._check_same(coeffs)
    integers = integers_of(coeffs)
    if integers.dtype.kind in "ub" or not (integers < 0).any():
        return field(integers)
    sizes = field(np.abs(integers.astype(object)))
    return sizes._like(np.where(integers < 0, (-sizes)._integers, sizes._integers))


class Poly(Fixed):
    """A polynomial in x, from text or from its coefficients.

    As in galois, those run from the highest degree down unless `order="asc"`, and the field is that
    of the coefficients, or else GF(2). A negative integer −c stands for the negative of c.

    >>> Poly("x^7-1").factors()
    ([Poly(x+1, GF(2)), Poly(x^3+x+1, GF(2)), Poly(x^3+x^2+1, GF(2))], [1, 1, 1])
    """

    # NumPy leaves `array * polynomial` to this class.
    __array_ufunc__ = None

    def __init__(
        self,
        coeffs: str | ArrayLike | FieldArray,
        field: Field | None = None,
        order: Literal["desc", "asc"] = "desc",
    ) -> None:
        if order not in ("desc", "asc"):
            raise ValueError(f"order is {order!r}; the choices are 'desc' and 'asc'")
        if field is None:
            field = field_of(coeffs) or GF(2)
        if not isinstance(field, Field):
            raise TypeError(f"field is {field!r}; make one with GF")
        self.field: Field = field
        if isinstance(coeffs, str):
            ascending = np.asarray(run(lambda _: field._native.polynomial(coeffs))[0], field.dtype)
        else:
            given = _signed(field, coeffs)._integers
            if given.ndim != 1:
                raise ValueError(f"coefficients are a vector, and not of the shape {given.shape}")
            ascending = given if order == "asc" else given[::-1]
        self._ascending = ascending[: np.flatnonzero(ascending).max(initial=-1) + 1]

    @property
    def coeffs(self) -> FieldArray:
        """The coefficients from the highest degree down. The zero polynomial has the one 0."""
        return self.field(self._ascending[::-1] if self else [0])

    @property
    def degree(self) -> int:
        """The degree. That of the zero polynomial is 0, as in galois."""
        return max(len(self._ascending) - 1, 0)

    def _apply(self, operation: str, *others: Any, integers: Sequence[int] = ()) -> Any:
        operands = [self._operand(other)._ascending for other in others]
        return self.field._apply(
            "polynomials", operation, self._ascending, *operands, integers=integers
        )

    def _operand(self, other: Any) -> Poly:
        if not isinstance(other, Poly | FieldArray) or getattr(other, "shape", ()) != ():
            raise TypeError(
                "an operand of a polynomial is a polynomial or one element, "
                f"and this is of the type {type(other).__name__}"
            )
        self.field._check_same(other)
        return other if isinstance(other, Poly) else Poly(other.flatten())

    def _made(self, table: Any) -> Poly:
        return Poly(self.field._shaped(table[0], (len(table[0]),)), order="asc")

    @overload
    def __call__(self, points: Poly) -> Poly: ...

    @overload
    def __call__(self, points: ArrayLike | FieldArray) -> FieldArray: ...

    def __call__(self, points: Poly | ArrayLike | FieldArray) -> Poly | FieldArray:
        """The value at each point, or the composition with a polynomial."""
        if isinstance(points, Poly):
            return self._made(self._apply("compose", points))
        integers = self.field._integers(points)

        def values(piece: slice) -> Any:
            some = integers.reshape(-1)[piece]
            return self.field._apply("polynomials", "evaluate_many", self._ascending, some)[0]

        return self.field._in_pieces(values, integers.size).reshape(integers.shape)

    def derivative(self) -> Poly:
        """The formal derivative."""
        return self._made(self._apply("derivative"))

    def gcd(self, other: Poly) -> Poly:
        """The monic greatest common divisor."""
        return self._made(self._apply("gcd", other))

    def roots(self) -> FieldArray:
        """The distinct roots in the field, in the order of their integer forms."""
        return self.field._wrap(np.sort(np.asarray(self._apply("roots")[0], self.field.dtype)))

    def factors(self) -> tuple[list[Poly], list[int]]:
        """The monic irreducible factors, and how often each divides."""
        pairs = self._apply("factor")
        return [self._made(factor) for factor, _ in pairs], [times for _, times in pairs]

    def is_irreducible(self) -> bool:
        """Whether it has a positive degree and no proper factor."""
        return bool(self._apply("is_irreducible"))

    def is_primitive(self) -> bool:
        """Whether x generates the multiplicative group modulo it."""
        return bool(self._apply("is_primitive"))

    def __add__(self, other: Poly | FieldArray) -> Poly:
        return self._made(self._apply("add", other))

    __radd__ = __add__

    def __sub__(self, other: Poly | FieldArray) -> Poly:
        return self._made(self._apply("sub", other))

    def __rsub__(self, other: FieldArray) -> Poly:
        return self._operand(other) - self

    def __neg__(self) -> Poly:
        return Poly(-self.coeffs)

    def __mul__(self, other: Poly | FieldArray | int) -> Poly:
        if isinstance(other, int | np.integer):
            return Poly(self.coeffs * other)
        return self._made(self._apply("mul", other))

    __rmul__ = __mul__

    def __divmod__(self, divisor: Poly | FieldArray) -> tuple[Poly, Poly]:
        if not self._operand(divisor):
            raise ZeroDivisionError("the divisor is the zero polynomial")
        quotient, remainder = self._apply("div_rem", divisor)
        return self._made(quotient), self._made(remainder)

    def __floordiv__(self, divisor: Poly | FieldArray) -> Poly:
        return divmod(self, divisor)[0]

    def __mod__(self, divisor: Poly | FieldArray) -> Poly:
        return divmod(self, divisor)[1]

    def __pow__(self, exponent: int, modulus: Poly | None = None) -> Poly:
        if operator.index(exponent) < 0:
            if modulus is None:
                raise ValueError(f"the exponent is {exponent}; a negative one needs a modulus")
            return pow(self._made(self._apply("inverse_mod", modulus)), -int(exponent), modulus)
        if modulus is None:
            return self._made(self._apply("pow", integers=[int(exponent)]))
        return self._made(self._apply("pow_mod", modulus, integers=[int(exponent)]))

    def __bool__(self) -> bool:
        return len(self._ascending) > 0

    def _key(self) -> tuple[Any, ...]:
        return self.field, *self._ascending.tolist()

    def __eq__(self, other: object) -> bool:
        if isinstance(other, FieldArray) and other.ndim == 0:
            other = Poly(other.flatten())
        if isinstance(other, int) and 0 <= other < self.field.order:
            return self.degree == 0 and int(self.coeffs) == other
        return isinstance(other, Poly) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key() if self.degree else int(self.coeffs))

    def __str__(self) -> str:
        return str(self._apply("format"))

    def __repr__(self) -> str:
        return f"Poly({self}, {self.field._native.name})"
