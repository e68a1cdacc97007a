"""Finite fields and algebraic codes on NumPy arrays.

>>> import evariste_codes as ev
>>> code = ev.code("rs(q=8, n=7, k=3)")
>>> word = code.encode([7, 4, 5])
>>> word[1] = 0
>>> code.decode(word).messages
GF([7, 4, 5], order=2^3)

Codes, decoders and channels are named by the specs of the `evariste` command.
"""

from . import _native
from ._analysis import Report, bounds, distance, search, verify, weights
from ._array import FieldArray
from ._bytes import ByteCode, FileCode
from ._code import Code, Decoded, code
from ._equivalence import Equivalence, automorphisms, classify, describe, equivalent
from ._field import GF, Field
from ._poly import Poly
from ._quantum import Stabilizer, stabilizer
from ._shards import Corrected, ShardCode
from ._show import Plot, Row, Table, Trace
from ._simulation import Results, load, merge, plot, simulate
from ._tallies import Tallies

__version__ = _native.VERSION

__all__ = [
    "GF",
    "ByteCode",
    "Code",
    "Corrected",
    "Decoded",
    "Equivalence",
    "Field",
    "FieldArray",
    "FileCode",
    "Plot",
    "Poly",
    "Report",
    "Results",
    "Row",
    "ShardCode",
    "Stabilizer",
    "Table",
    "Tallies",
    "Trace",
    "automorphisms",
    "bounds",
    "classify",
    "code",
    "describe",
    "distance",
    "equivalent",
    "load",
    "merge",
    "plot",
    "search",
    "simulate",
    "stabilizer",
    "verify",
    "weights",
]
