"""The Python package beside galois, on RS(255,223) with 16 errors. The argument names the tier."""

import statistics
import subprocess
import sys
import time
from collections.abc import Callable

import galois
import numpy as np

import evariste_codes as ev

SPEC = "rs(q=256, n=255, k=223, order=descending)"
WORD = "[1] * 16 + [0] * 239"
FIRST_DECODES = [
    f"import evariste_codes as ev; assert ev.code({SPEC!r}).decode({WORD}).ok",
    f"import galois; assert not galois.ReedSolomon(255, 223).decode({WORD}).any()",
]
# galois would take minutes on as many as Evariste gets.
WORDS = [100_000, 200]


def seconds(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_new_process(program: str) -> float:
    timed = (
        f"import time; start = time.perf_counter(); {program}; print(time.perf_counter() - start)"
    )
    return float(subprocess.check_output([sys.executable, "-c", timed]))


def print_row(work: str, rounds: list[list[float]], unit: str, size: float) -> None:
    ours, theirs = (statistics.median(side) for side in zip(*rounds, strict=True))
    print(f"| {work} | galois | {theirs / size:.3g} {unit} | {theirs / ours:.0f} |")


def main() -> None:
    rounds = [[in_new_process(program) for program in FIRST_DECODES] for _ in range(3)]
    print_row("From `import` to the first decode, in Python", rounds, "s", 1)

    ours, theirs = ev.code(SPEC), galois.ReedSolomon(255, 223)
    dice = np.random.default_rng(0)
    messages = dice.integers(256, size=(WORDS[0], 223), dtype=np.uint8)
    words = ours.encode(messages).to_numpy()
    positions = dice.random(words.shape).argsort()[:, :16]
    words[np.arange(WORDS[0])[:, None], positions] ^= dice.integers(1, 256, positions.shape, "u1")
    few = theirs.field(words[: WORDS[1]])
    assert np.array_equal(ours.decode(words).messages, messages)
    assert np.array_equal(theirs.decode(few), messages[: WORDS[1]])
    sides = [lambda: ours.decode(words).messages, lambda: theirs.decode(few)]
    rounds = [
        [seconds(f) / count for f, count in zip(sides, WORDS, strict=True)] for _ in range(11)
    ]
    print_row("RS(255,223) in Python, 16 errors, to the messages", rounds, "ms", 1e-3)


if __name__ == "__main__":
    main()
