"""Tables, plots and traces, as a terminal and a notebook show them."""

from __future__ import annotations

import decimal
import html
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, TypeVar

from ._saving import save

AnyTable = TypeVar("AnyTable", bound="Table")

# A table shows this many rows, and a cell this many characters.
SHOWN_ROWS = 60
SHOWN_CHARACTERS = 60


# Python refuses to print very long integers, but no setting makes it refuse this many bits.
PRINTABLE_BITS = 2000


class LongInteger(int):
    """An integer that prints, however long it is."""

    def __repr__(self) -> str:
        return str(decimal.Decimal(self))


def _printable(value: Any) -> Any:
    if type(value) is list and value and type(value[0]) is int:
        return [*map(_printable, value)] if max(value).bit_length() > PRINTABLE_BITS else value
    is_long = type(value) is int and value.bit_length() > PRINTABLE_BITS
    return LongInteger(value) if is_long else value


class Row(dict[str, Any]):
    """A dictionary with the keys of the command's JSON, which are attributes too."""

    def __getattr__(self, key: str) -> Any:
        if key not in self:
            raise AttributeError(f"there is no `{key}`; the keys are {', '.join(self)}")
        return self[key]


def _row_of(cells: Mapping[str, Any]) -> Row:
    row = Row({key: _printable(value) for key, value in cells.items()})
    vars(row).update(getattr(cells, "__dict__", {}))
    return row


def _cell(value: Any) -> str:
    if isinstance(value, int) and value.bit_length() > 4 * SHOWN_CHARACTERS:
        return f"an integer of {value.bit_length()} bits"
    if isinstance(value, list):
        text = " ".join(map(_cell, value[:SHOWN_CHARACTERS]))
    else:
        text = "" if value is None else f"{value:.4g}" if isinstance(value, float) else str(value)
    # A terminal would obey a control character.
    text = "".join(c if c.isprintable() else repr(c)[1:-1] for c in text[: 2 * SHOWN_CHARACTERS])
    return text if len(text) <= SHOWN_CHARACTERS else text[: SHOWN_CHARACTERS - 1] + "…"


class Table(tuple[Row, ...]):
    """Rows, which `pandas.DataFrame` takes as they are.

    A table of one row has that row's attributes.
    """

    def __new__(cls: type[AnyTable], rows: Iterable[Mapping[str, Any]]) -> AnyTable:
        return super().__new__(cls, map(_row_of, rows))

    def __getattr__(self, key: str) -> Any:
        if len(self) == 1:
            return getattr(self[0], key)
        raise AttributeError(f"the table has {len(self)} rows; take `{key}` of one of them")

    def _cells(self) -> list[list[str]]:
        keys = dict.fromkeys(key for row in self for key, value in row.items() if value is not None)
        return [list(keys)] + [[_cell(row.get(key)) for key in keys] for row in self[:SHOWN_ROWS]]

    def _footer(self) -> str:
        return "" if 0 < len(self) <= SHOWN_ROWS else f"[{len(self)} rows]"

    def __repr__(self) -> str:
        cells = self._cells()
        widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in cells]
        return "\n".join([*lines, self._footer()]).strip()

    def _repr_html_(self) -> str:
        def line(tag: str, cells: list[str]) -> str:
            return "<tr>" + "".join(f"<{tag}>{html.escape(x)}</{tag}>" for x in cells) + "</tr>"

        keys, *rows = self._cells()
        body = "".join(line("td", row) for row in rows)
        return f"<table><thead>{line('th', keys)}</thead>{body}</table>{self._footer()}"


class Plot:
    """Error rates as an SVG document, which a notebook shows."""

    def __init__(self, svg: str) -> None:
        self.svg = svg

    def save(self, path: str | os.PathLike[str], *, force: bool = False) -> None:
        """Writes the SVG file, whole or not at all. Without `force` it replaces only a plot."""
        if Path(path).suffix.lower() not in ("", ".svg"):
            raise ValueError(f"{path} would hold SVG, which its name denies; end it in .svg")
        save(path, self.svg, lambda old: force or old.startswith(self.svg.split(" ")[0]))

    def _repr_svg_(self) -> str:
        return self.svg


class Trace(str):
    """The steps of a decode, as a worked example."""

    __repr__ = str.__str__

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(self)}</pre>"
