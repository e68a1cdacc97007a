"""Exact distances and weights beside Evariste 0.1.1, GUAVA and qldpc, as commands on one thread.

The arguments are the command, that of 0.1.1, and the seconds after which a peer is given up.
"""

import json
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

OURS, RELEASED, LIMIT = sys.argv[1], sys.argv[2], float(sys.argv[3])
Matrix = list[list[int]]
# The seconds and the answer, unless the peer was given up.
Timed = tuple[float, Any] | None

CLASSICAL = [
    ("Binary [128,64,16]", "distance", "random(q=2, n=128, k=64, seed=2)"),
    ("Binary [144,72,18]", "distance", "random(q=2, n=144, k=72, seed=1)"),
    ("Binary [116,70,11]", "distance", "random(q=2, n=116, k=70, seed=4)"),
    ("Binary [150,50,28]", "distance", "random(q=2, n=150, k=50, seed=1)"),
    ("Ternary [90,45,16]", "distance", "random(q=3, n=90, k=45, seed=1)"),
    ("[68,34,14] over GF(4)", "distance", "random(q=4, n=68, k=34, seed=1)"),
    ("Quadratic residues, [103,52,19]", "distance", "quadratic_residue(q=2, n=103)"),
    ("Double circulant [118,59,17]", "distance", "quasi_cyclic(q=2, m=59, index=2, seed=1)"),
    ("All weights, binary [64,32]", "weights", "random(q=2, n=64, k=32, seed=1)"),
    ("All weights, ternary [40,20]", "weights", "random(q=3, n=40, k=20, seed=1)"),
    ("All weights, [32,16] over GF(4)", "weights", "random(q=4, n=32, k=16, seed=1)"),
]

QUANTUM = [
    ("[[108,8,10]]", "bicycle(l=9, m=6, a=x^3+y+y^2, b=y^3+x+x^2)", False),
    ("[[144,12,12]] from files, shuffled", "bicycle(l=12, m=6, a=x^3+y+y^2, b=y^3+x+x^2)", True),
    ("Toric code, d = 13", "toric(d=13)", False),
    ("[[288,12,18]]", "bicycle(l=12, m=12, a=x^3+y^2+y^7, b=y^3+x+x^2)", False),
]

QLDPC = """
import sys, time, numpy, qldpc
x, z = (numpy.loadtxt(name, dtype=int) for name in sys.argv[1:])
code = qldpc.codes.CSSCode(x, z)
start = time.perf_counter()
distance = code.get_distance_exact()
print(time.perf_counter() - start, distance)
"""


def timed(command: list[str], read: Callable[[str], Any], limit: float = LIMIT) -> Timed:
    start = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=limit, check=True)
    except subprocess.TimeoutExpired:
        return None
    return time.perf_counter() - start, read(done.stdout)


def evariste(binary: str, job: str, spec: str) -> Timed:
    def read(text: str) -> Any:
        row = json.loads(text)
        assert job == "weights" or row["lower"] == row["upper"]
        return row["weights" if job == "weights" else "upper"]

    return timed([binary, job, spec, "--json"], read)


def matrices(spec: str) -> dict[str, Any]:
    row: dict[str, Any] = json.loads(
        subprocess.check_output([OURS, "code", spec, "--matrices", "--json"])
    )
    return row


def table(rows: Matrix) -> str:
    return "".join(" ".join(map(str, row)) + "\n" for row in rows)


def gap(folder: Path, program: str) -> Timed:
    """The program prints JSON. GAP's own start, about a second, is in the time."""
    start = 'LoadPackage("guava");; SetPrintFormattingStatus("*stdout*", false);;'
    (folder / "run.g").write_text(f"{start}\n{program}\nQUIT;")
    return timed(["gap", "-q", "-b", "--quitonbreak", str(folder / "run.g")], json.loads)


def guava(folder: Path, job: str, spec: str) -> Timed:
    """Its C program takes the distances over GF(2) and GF(3), and GAP the rest."""
    code = matrices(spec)
    q, rows = code["q"], code["generator_matrix"]
    if job == "weights" or q > 3:
        symbols = "[0*Z(4), Z(4)^0, Z(4), Z(4)^2]" if q == 4 else f"[0..{q - 1}]*One(GF({q}))"
        matrix = f"List({rows}, row -> ({symbols}){{row + 1}})"
        function = "WeightDistribution" if job == "weights" else "MinimumDistance"
        return gap(folder, f"Print({function}(GeneratorMatCode({matrix}, GF({q}))));")
    programs = 'DirectoriesPackagePrograms("guava")'
    found = gap(folder, rf'Print("\"", Filename({programs}, "minimum-weight"), "\"\n");')
    assert found is not None
    matrix_file, answer = folder / "matrix.txt", folder / "answer.txt"
    matrix_file.write_text(f"{code['k']} {code['n']} {q}\n{table(rows)}")
    hints = ["--cyclic", "--mod", "3"] if spec.startswith("quadratic_residue") else []
    command = [found[1], "--out", str(answer), *hints, str(matrix_file)]
    return timed(command, lambda _: int(answer.read_text().split(":=")[1].strip(" ;\n")))


def print_row(work: str, job: str, spec: str, peers: list[Timed]) -> None:
    runs = [run for run in (evariste(OURS, job, spec) for _ in range(5)) if run is not None]
    seconds, answer = sorted(runs)[2]
    cells = [work, f"{seconds:.3g} s"]
    for peer in peers:
        assert peer is None or peer[1] == answer, (work, peer, answer)
        cells.append(f"over {LIMIT / seconds:.0f}" if peer is None else f"{peer[0] / seconds:.1f}")
    print(f"| {' | '.join(cells)} |", flush=True)


def main(folder: Path) -> None:
    print("| Work | Takes | 0.1.1 | GUAVA |\n|---|--:|--:|--:|")
    for work, job, spec in CLASSICAL:
        print_row(work, job, spec, [evariste(RELEASED, job, spec), guava(folder, job, spec)])
    print("\n| Distance of | Takes | 0.1.1 | qldpc |\n|---|--:|--:|--:|")
    for work, spec, is_shuffled in QUANTUM:
        code = matrices(spec)
        order = list(range(code["n"]))
        if is_shuffled:
            random.Random(1).shuffle(order)
        files = [folder / "x.txt", folder / "z.txt"]
        for file, key in zip(files, ["x_checks", "z_checks"], strict=True):
            file.write_text(table([[row[i] for i in order] for row in code[key]]))
        css = f"css(q=2, x=@{files[0]}, z=@{files[1]})"
        run = timed([sys.executable, "-c", QLDPC, *map(str, files)], str.split)
        qldpc = None if run is None else (float(run[1][0]), int(run[1][1]))
        peers = [evariste(RELEASED, "distance", css), qldpc]
        print_row(work, "distance", css if is_shuffled else spec, peers)


with tempfile.TemporaryDirectory() as scratch:
    main(Path(scratch))
