"""Codes on bytes: protected files, and the bare blocks of the standards."""

from __future__ import annotations

import io
from typing import Any, BinaryIO

from . import _native
from ._calls import note, run
from ._code import Code, code
from ._fixed import Fixed
from ._show import Row

Data = bytes | bytearray | memoryview


def _code_of(subject: Code | str | Row) -> Code:
    built = subject if isinstance(subject, Code) else code(subject)
    if not isinstance(built, Code):
        raise TypeError(f"{built} is a quantum code, which takes no bytes")
    return built


def _bytes_of(data: Any) -> bytes:
    if not isinstance(data, Data):
        raise TypeError(
            f"the data is of the type {type(data).__name__}; give bytes, such as path.read_bytes()"
        )
    return bytes(data)


class FileCode(Fixed):
    """Protects data against wiped, flipped, lost, added and moved bytes, as `--bytes` does.

    Each method takes bytes, or a file that is open for reading bytes. It returns bytes. If it is
    given a file as `output`, it writes there in constant memory and returns nothing.

    >>> files = FileCode("ccsds(k=223)")
    >>> files.restore(files.protect(b"worth keeping"))
    b'worth keeping'
    """

    def __init__(self, code: Code | str | Row) -> None:
        self.code: Code = _code_of(code)
        # A code that can't protect a file is refused now.
        self.protect(b"")

    def _work(self, data: Any, output: Any, decoding: tuple[str, bool, bool] | None) -> Any:
        source = data if hasattr(data, "read") else io.BytesIO(_bytes_of(data))
        target = io.BytesIO() if output is None else output
        is_text = any(isinstance(file, io.TextIOBase) for file in (source, target))
        if is_text or not hasattr(target, "write"):
            raise TypeError("give files that are open for bytes, with the modes 'rb' and 'wb'")
        mended, added = run(
            lambda call: _native.protected(call, self.code.spec, (source, target), decoding),
            self.code._files,
        )
        if mended:
            note(f"the data is damaged in {mended} of its sectors, and all were mended")
        if added:
            note(f"the data has {added} bytes that are no part of the protected file")
        return target.getvalue() if output is None else None

    def protect(self, data: Data | BinaryIO, output: BinaryIO | None = None) -> Any:
        """The protected file of the data."""
        return self._work(data, output, None)

    def restore(
        self,
        data: Data | BinaryIO,
        output: BinaryIO | None = None,
        *,
        decoder: str = "best",
        salvage: bool = False,
    ) -> Any:
        """The original of a protected file. It warns of damage, and raises if that is too great.

        `output` then has the bytes before the loss, which are right. With `salvage` it has what is
        left of the rest too.
        """
        if salvage and output is None:
            raise TypeError("`salvage` needs an `output`, since a loss still raises")
        return self._work(data, output, (decoder, True, bool(salvage)))

    def mend(
        self, data: Data | BinaryIO, output: BinaryIO | None = None, *, decoder: str = "best"
    ) -> Any:
        """A protected file as it was before any damage."""
        return self._work(data, output, (decoder, False, False))

    def __repr__(self) -> str:
        return f"FileCode({self.code.spec!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return FileCode, (self.code,)


class ByteCode(Fixed):
    """Bare blocks of bytes, as `--raw` has them: each message, then its parity.

    The last block may be short. Nothing checks the result, so a wiped block may pass as good.
    `FileCode` does check.

    >>> blocks = ByteCode("dvb")
    >>> blocks.decode(b"J" + blocks.encode(b"hello")[1:])
    b'hello'
    """

    def __init__(self, code: Code | str | Row) -> None:
        self.code: Code = _code_of(code)
        self._native = run(lambda call: _native.ByteCode(call, self.code.spec), self.code._files)
        self.message_bytes: int = self._native.sizes()[0]
        self.parity_bytes: int = self._native.sizes()[1]

    def encode(self, data: Data) -> bytes:
        """The blocks of the data."""
        messages = _bytes_of(data)
        return run(lambda _: self._native.encode(messages), is_quick=True)

    def decode(self, data: Data, *, decoder: str = "best") -> bytes:
        """The messages of the blocks. It raises if one has too many errors."""
        blocks = _bytes_of(data)
        return run(lambda _: self._native.decode(blocks, decoder), is_quick=True)

    def __repr__(self) -> str:
        return f"ByteCode({self.code.spec!r})"

    def __reduce__(self) -> tuple[Any, ...]:
        return ByteCode, (self.code,)
