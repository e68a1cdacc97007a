"""Calls into the library that Ctrl-C can end, with their progress and their notes."""

from __future__ import annotations

import operator
import sys
import threading
import warnings
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from . import _native

T = TypeVar("T")

# A signal doesn't end a wait on every platform, so the wait is short.
POLL_SECONDS = 0.1
# A call shows its progress once it has taken this long.
QUIET_SECONDS = 1.0
# An interrupted job gets this long to end with what it has. Then it is abandoned, and gets as long
# again to let go.
WIND_DOWN_SECONDS = 0.3
# Work that was thought quick, and so holds the thread that handles signals, may take this long.
ATTEMPT_SECONDS = 0.1


def run(
    work: Callable[[_native.Call], T],
    files: Mapping[str, Any] | None = None,
    *,
    is_quick: bool = False,
    call: _native.Call | None = None,
) -> T:
    """Does the work on another thread, since Python handles signals only between native calls.

    Work that `is_quick` is first tried on this one, and starts again if it proves slow.
    """
    call = call or _native.Call(dict(files or {}))
    try:
        if is_quick:
            try:
                return call.perform(work, ATTEMPT_SECONDS)
            except _native.Abandoned:
                pass
        return _wait(work, call)
    finally:
        for text in call.notes():
            note(text)


def note(text: str) -> None:
    """Warns, at the first line outside this package."""
    level = 1
    while sys._getframe(level - 1).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(text, stacklevel=level)


def _wait(work: Callable[[_native.Call], T], call: _native.Call) -> T:
    answers: list[T] = []
    errors: list[BaseException] = []
    is_done = threading.Event()

    def attempt() -> None:
        try:
            answers.append(call.perform(work, None))
        except BaseException as error:
            errors.append(error)
        finally:
            is_done.set()

    try:
        threading.Thread(target=attempt, name="evariste", daemon=True).start()
        if not any(is_done.wait(POLL_SECONDS) for _ in range(int(QUIET_SECONDS / POLL_SECONDS))):
            _show_progress(call, is_done)
    except BaseException:
        call.stop()
        try:
            is_done.wait(WIND_DOWN_SECONDS)
        finally:
            call.abandon()
        is_done.wait(WIND_DOWN_SECONDS)
        raise
    if errors:
        raise errors.pop()
    return answers.pop()


def _has_an_audience() -> bool:
    """Off a terminal and outside a notebook, a bar would only litter a log."""
    if sys.stderr is None or getattr(sys.stderr, "closed", False):
        return False
    return "ipykernel" in sys.modules or bool(getattr(sys.stderr, "isatty", bool)())


def _show_progress(call: _native.Call, is_done: threading.Event) -> None:
    if not _has_an_audience():
        while not is_done.wait(POLL_SECONDS):
            pass
        return
    from tqdm import tqdm

    # tqdm's own lock comes from multiprocessing, and making one fixes how processes are started.
    bar_type: Any = type("Bar", (tqdm,), {"_lock": threading.RLock(), "monitor_interval": 0})
    with bar_type(total=1.0, leave=False, bar_format="{elapsed} {desc}") as bar:
        while not is_done.wait(POLL_SECONDS):
            share, status = call.progress()
            if share > 0:
                bar.bar_format = "{percentage:3.0f}% {bar:30} {elapsed} {desc}"
                bar.n = min(share, 1.0)
            bar.set_description_str(status)


def whole(name: str, value: Any, limit: int = 2**64) -> int:
    """A count or a seed. A float is taken only if it is whole, as 1e6 is."""
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    try:
        number = operator.index(value)
    except TypeError:
        raise TypeError(f"{name} is {value!r}, which is not an integer") from None
    if not 0 <= number < limit:
        raise ValueError(f"{name} is {number}; it must be from 0 to {limit - 1}")
    return number


def optional_whole(name: str, value: Any) -> int | None:
    return None if value is None else whole(name, value)


def shard_of(shard: tuple[int, int]) -> tuple[int, int]:
    if isinstance(shard, str) or len(shard) != 2:
        raise TypeError(f"shard is {shard!r}; give an index and a count, such as (0, 4)")
    return whole("the shard", shard[0]), whole("the number of shards", shard[1])
