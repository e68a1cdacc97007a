"""Automorphism groups beside bliss and GUAVA, and the guided search against the best known codes.

The arguments are the command, and the seconds after which a peer is given up.
"""

import itertools
import json
import random
import subprocess
import sys
import time
from collections.abc import Iterator
from typing import Any

import galois
import igraph
import numpy as np

OURS, LIMIT = sys.argv[1], float(sys.argv[2])
GROUPS = ["permutation", "monomial", "semilinear"]

TIMED = [
    "extend(golay(q=2))",
    "extend(golay(q=3))",
    "reed_muller(r=2, m=6)",
    "random(q=2, n=40, k=20, seed=1)",
    "random(q=2, n=64, k=28, seed=1)",
    "extend(quadratic_residue(q=2, n=47))",
    "random(q=4, n=20, k=10, seed=1)",
    "random(q=9, n=20, k=10, seed=1)",
    "rs(q=16, n=15, k=7)",
]

# For m and g, the best known distances in GUAVA's table at the indices 5 to 12.
RECORDS = {
    (11, "1"): [22, 28, 32, 39, 43, 48, 55, 60],
    (11, "x+1"): [23, 28, 33, 40, 45, 50, 56, 61],
    (13, "1"): [25, 32, 36, 44, 48, 56, 63, 68],
    (13, "x+1"): [26, 32, 40, 44, 50, 56, 64, 70],
    (12, "1"): [24, 29, 34, 40, 46, 52, 57, 64],
    (15, "x+1"): [28, 36, 43, 50, 58, 64, 72, 80],
}


def ours(*arguments: str) -> list[dict[str, Any]]:
    done = subprocess.run([OURS, *arguments, "--json"], capture_output=True, text=True)
    assert done.returncode < 2, done.stderr
    return [json.loads(line) for line in done.stdout.splitlines()]


def spanning_words(spec: str, is_enumerated: bool) -> Any:
    """The lightest words that span the code, with their multiples."""
    code = ours("code", spec, "--matrices")[0]
    field = galois.GF(code["q"])
    rows = field(code["generator_matrix"])
    if is_enumerated:
        words = field.Zeros((1, code["n"]))
        for row in rows:
            words = np.concatenate([words + scalar * row for scalar in field.elements])
    for weight in range(1, code["n"] + 1):
        if is_enumerated:
            light = words[np.count_nonzero(words.view(np.ndarray), axis=1) <= weight][1:]
        else:
            listed = ours("weights", spec, "--up-to", str(weight), "--list")[0]["words"]
            light = np.concatenate([unit * field(listed or rows[:0]) for unit in field.units])
        if len(light) >= code["k"] and np.linalg.matrix_rank(light) == code["k"]:
            return light
    raise AssertionError(spec)


def bliss(words: Any, group: str) -> tuple[float, int]:
    """A vertex for each nonzero symbol at each position. Arcs from a to αa leave only scalars."""
    field, n = type(words), words.shape[1]
    if group == "semilinear" and field.degree > 1:
        # The arcs from a to a·α^(p^i), through a vertex for each i, admit the conjugates too.
        steps = [field.primitive_element ** (field.characteristic**i) for i in range(field.degree)]
    else:
        steps = [field.primitive_element]
    units = field.order - 1
    colours = [a if group == "permutation" else 0 for _ in range(n) for a in range(units)]
    arcs = []

    def vertex(colour: int) -> int:
        colours.append(units + colour)
        return len(colours) - 1

    hubs = [vertex(0) for _ in steps]
    for hub, next_hub in zip(hubs, hubs[1:] + hubs[:1], strict=True):
        arcs += [(hub, next_hub)] * (hub != next_hub)
    for (hub, step), position in itertools.product(zip(hubs, steps, strict=True), range(n)):
        for a, image in enumerate((field.units * step).tolist()):
            middle, first = vertex(1), position * units
            arcs += [(hub, middle), (first + a, middle), (middle, first + image - 1)]
    for word in words.tolist():
        own = vertex(2)
        arcs += [(own, i * units + a - 1) for i, a in enumerate(word) if a]
    graph = igraph.Graph(len(colours), arcs, directed=True)
    start = time.perf_counter()
    order = graph.count_automorphisms(sh="flm", color=colours)
    return time.perf_counter() - start, int(order)


def small_codes() -> Iterator[str]:
    dice = random.Random(1)
    for seed, q in enumerate([2, 3, 4, 5, 7, 8, 9] * 10):
        k = dice.randint(2, {2: 10, 3: 6, 4: 5}.get(q, 3))
        drawn = f"random(q={q}, n={k + dice.randint(1, 9)}, k={k}, seed={seed})"
        short = f"random(q={q}, n={dice.randint(2, 5)}, k={1 + (q < 5)}, seed={seed})"
        yield drawn
        yield f"quasi_cyclic(q={q}, m={k}, index={dice.randint(2, 4)}, seed={seed})"
        yield dice.choice(["direct_sum", "plotkin", "product"]) + f"({short}, {short})"
    for q, n in [
        (2, 15),
        (2, 21),
        (3, 8),
        (3, 13),
        (4, 9),
        (4, 15),
        (5, 6),
        (8, 7),
        (9, 8),
        (9, 10),
    ]:
        cyclic = [
            row["spec"] for row in ours("code", f"cyclic(q={q}, n={n})") if 1 < q ** row["k"] < 5000
        ]
        for spec in dice.sample(cyclic, 6):
            yield dice.choice([spec, f"extend({spec})"])


def compare_orders() -> None:
    codes = list(small_codes())
    for spec in codes:
        words = spanning_words(spec, True)
        for group in GROUPS:
            order = ours("automorphisms", spec, "--group", group)[0]["order"]
            assert order == bliss(words, group)[1], (spec, group, order)
    print(f"The orders of {len(codes)} codes agree with bliss's, under each of the three groups.\n")


def guava(spec: str) -> tuple[float, int] | None:
    rows = ours("code", spec, "--matrices")[0]["generator_matrix"]
    program = f"""LoadPackage("guava");; C := GeneratorMatCode({rows} * Z(2), GF(2));;
        start := NanosecondsSinceEpoch();; order := Size(AutomorphismGroup(C));;
        Print(NanosecondsSinceEpoch() - start, " ", order);; QUIT;"""
    # `timeout` ends the C program that GAP starts, too.
    command = ["timeout", str(LIMIT), "gap", "-q", "-b"]
    done = subprocess.run(command, input=program, capture_output=True, text=True)
    answer = done.stdout.split()
    return (
        (int(answer[0]) / 1e9, int(answer[1]))
        if done.returncode == 0 and len(answer) == 2
        else None
    )


def time_groups() -> None:
    print("| Group of | Takes | GUAVA | bliss, given the light words |\n|---|--:|--:|--:|")
    for spec in TIMED:
        times = []
        for _ in range(5):
            start = time.perf_counter()
            row = ours("automorphisms", spec, "--threads", "1")[0]
            times.append(time.perf_counter() - start)
        seconds = sorted(times)[2]
        cells = [f"`{spec}`", f"{seconds:.2g} s"]
        peers = [
            guava(spec) if row["q"] == 2 else (),
            bliss(spanning_words(spec, False), "semilinear"),
        ]
        for peer in peers:
            assert not peer or peer[1] == row["order"], (spec, peer)
            cells.append(
                f"{peer[0] / seconds:.2g}" if peer else "no answer" if peer is None else ""
            )
        print(f"| {' | '.join(cells)} |", flush=True)


def seek_records() -> None:
    met = []
    for (m, g), distances in RECORDS.items():
        for index, distance in enumerate(distances, 5):
            family = f"quasi_cyclic(q=2, m={m}, index={index}, g={g})"
            limits = ["--time-limit", "10", "--threads", "1"]
            met.append(len(ours("search", family, "--at-least", str(distance), *limits)))
    print(f"\nThe guided search meets {sum(met)} of {len(met)} records: {''.join(map(str, met))}")


if __name__ == "__main__":
    compare_orders()
    time_groups()
    seek_records()
