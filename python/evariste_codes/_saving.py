"""Writes files so that nothing is lost: neither what they held, nor what is to be written."""

from __future__ import annotations

import errno
import itertools
import os
import secrets
from collections.abc import Callable
from pathlib import Path

# No file of results is longer, so a longer file is something else.
COMPARED_BYTES = 1 << 27


def _write_whole(path: str | os.PathLike[str], text: str) -> None:
    """Writes a file whole or not at all, and keeps its links and its mode."""
    target = Path(path).resolve()
    if target.exists() and not target.is_file():
        target.write_bytes(text.encode())
        return
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(f"{path} is read-only")
    draft = target.with_name(f".{target.name}.{secrets.token_hex(4)}")
    try:
        with draft.open("wb") as file:
            file.write(text.encode())
            file.flush()
            try:
                os.fsync(file)
            except OSError as error:
                # Some file systems can't sync, and hold the file all the same.
                if error.errno not in (errno.EINVAL, errno.ENOSYS, errno.ENOTSUP):
                    raise
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def save(path: str | os.PathLike[str], text: str, may_replace: Callable[[str], bool]) -> None:
    """If the file holds a text that `may_replace` refuses, this writes beside it and raises."""
    old = b""
    if Path(path).is_file():
        with Path(path).open("rb") as file:
            old = file.read(COMPARED_BYTES)
    if not old or may_replace(old.decode(errors="replace")):
        _write_whole(path, text)
        return
    endings = itertools.chain([""], (f".{number}" for number in itertools.count(2)))
    names = (f"{os.fspath(path)}.partial{ending}" for ending in endings)
    beside = next(name for name in names if not os.path.lexists(name))
    _write_whole(beside, text)
    raise FileExistsError(
        f"{os.fspath(path)!r} holds something else, so this is saved in {beside!r}; "
        "pass force=True to replace it"
    )
