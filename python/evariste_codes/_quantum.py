"""Quantum stabilizer codes."""

from __future__ import annotations

from typing import Any

from . import _native
from ._array import FieldArray
from ._calls import run
from ._field import GF, Field, field_of, from_spec
from ._files import Files, files_of, matrix_file
from ._fixed import Fixed
from ._show import Row


def stabilizer(
    generators: Any = None, *, x: Any = None, z: Any = None, field: Field | None = None
) -> Stabilizer:
    """A quantum code: of a spec or a table's row, of Pauli strings, or of rows (x | z).

    `x=` and `z=` give a CSS code by its checks. A matrix is as for `code`, and a Pauli string may
    be Stim's.

    >>> stabilizer("toric(d=3)")
    <Stabilizer [[18, 2]] toric(d=3)>
    >>> stabilizer(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]).k
    1
    """
    if (generators is None) == (x is None) or (x is None) != (z is None):
        raise TypeError("give a spec or generators, or else both x= and z=")
    if isinstance(generators, str | Row):
        if field is not None:
            raise TypeError("a spec is text, with its own q")
        spec = generators if isinstance(generators, str) else generators.spec
        return Stabilizer(spec, files_of([spec]))
    matrices = {"generators": generators} if x is None else {"x": x, "z": z}
    if field is None:
        field = field_of(list(matrices.values())) or GF(2)
    start = ("stabilizer" if x is None else "css") + field.spec.removeprefix("gf")[:-1]
    if isinstance(generators, list | tuple) and any(map(_is_pauli, generators)):
        strings = ", ".join(f'"{"".join(str(string).split())}"' for string in generators)
        return Stabilizer(f"{start}, generators=[{strings}])", Files())
    files = {key: matrix_file(matrix, field) for key, matrix in matrices.items()}
    keys = "".join(f", {key}=@{next(iter(file))}" for key, file in files.items())
    return Stabilizer(f"{start}{keys})", Files(x for file in files.values() for x in file.items()))


def _is_pauli(generator: Any) -> bool:
    return isinstance(generator, str) or type(generator).__name__ == "PauliString"


class Stabilizer(Fixed):
    """An [[n, k]] code, which `stabilizer` makes. An operator is a row (x | z) of 2n elements."""

    def __init__(self, spec: str, files: Files) -> None:
        native = run(lambda call: _native.Stabilizer.of(call, spec), files)
        if native is None:
            raise ValueError("that is not the spec of a quantum code; `code` makes classical ones")
        field, (n, k) = native.parameters()
        self._native = native
        self._files = files
        self.spec: str = native.spec
        self.field: Field = from_spec(field)
        self.n: int = n
        self.k: int = k

    def _matrices(self, which: str, columns: int) -> list[FieldArray]:
        matrices = run(lambda _: self._native.matrices(which))
        return [self.field(rows) if rows else self.field.Zeros((0, columns)) for rows in matrices]

    @property
    def generators(self) -> FieldArray:
        """The rows that generate the stabilizer, dependent ones too."""
        return self._matrices("generators", 2 * self.n)[0]

    @property
    def css_checks(self) -> tuple[FieldArray, FieldArray] | None:
        """The X checks and the Z checks, with n columns each, if it is a CSS code."""
        checks = self._matrices("css_checks", self.n)
        return (checks[0], checks[1]) if checks else None

    @property
    def logical_operators(self) -> tuple[FieldArray, FieldArray]:
        """A symplectic basis: k rows for the logical X, and k for their Z."""
        x, z = self._matrices("logical_operators", 2 * self.n)
        return x, z

    def __str__(self) -> str:
        return self.spec

    def __repr__(self) -> str:
        spec = self.spec if len(self.spec) <= 80 else self.spec[:79] + "…"
        return f"<Stabilizer [[{self.n}, {self.k}]] {spec}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Stabilizer, (self.spec, self._files)
