"""Hermitian codes beside Sage's decoder, from building the code to one corrected word.

The arguments are the command, and the seconds after which Sage is given up.
"""

import json
import random
import subprocess
import sys
import time

OURS, LIMIT = sys.argv[1], float(sys.argv[2])

SAGE = """
import sys, time
from passagemath_modules import *
from passagemath_schemes import *
from sage.coding.ag_code import EvaluationAGCode
from sage.schemes.curves.constructor import Curve
r, m, errors = map(int, sys.argv[1:])
start = time.perf_counter()
field = GF(r * r, "a")
x, y = PolynomialRing(field, "x,y").gens()
curve = Curve(y**r + y - x ** (r + 1))
infinity = curve.places_at_infinity()[0]
places = [place for place in curve.places() if place != infinity]
code = EvaluationAGCode(places, infinity.divisor(m))
decoder = code.decoder("K")
sent = code.random_element()
word = sent + vector(field, [1] * errors + [0] * (len(places) - errors))
built = time.perf_counter()
assert decoder.decode_to_code(word) == sent
print(code.dimension(), built - start, time.perf_counter() - built)
"""


def ours(arguments: list[str], text: str = "") -> str:
    return subprocess.check_output([OURS, *arguments], input=text, text=True)


def row(r: int, m: int) -> str:
    spec = f"hermitian(q={r * r}, m={m})"
    code = json.loads(ours(["code", spec, "--json"]))
    errors, dice = (code["designed_distance"] - 1) // 2, random.Random(1)
    sent = ours(["encode", spec], " ".join(str(dice.randrange(r * r)) for _ in range(code["k"])))
    word = [int(symbol) for symbol in sent.split()]
    for position in dice.sample(range(len(word)), errors):
        word[position] = (word[position] + dice.randrange(1, r * r)) % (r * r)
    start = time.perf_counter()
    assert ours(["decode", spec], " ".join(map(str, word))) == sent
    cells = [f"[{code['n']},{code['k']}], {errors} errors", f"{time.perf_counter() - start:.2g} s"]
    try:
        command = [sys.executable, "-c", SAGE, str(r), str(m), str(errors)]
        k, building, decoding = subprocess.check_output(command, timeout=LIMIT, text=True).split()
        assert int(k) == code["k"]
        cells.append(f"{float(building):.2g} s and {float(decoding):.2g} s")
    except subprocess.TimeoutExpired:
        cells.append(f"Over {LIMIT:.0f} s")
    return f"| {' | '.join(cells)} |"


print("| Hermitian code | Built and decoded in | Sage builds and decodes in |\n|---|--:|--:|")
for r, m in [(2, 4), (3, 16), (4, 37), (16, 3500)]:
    print(row(r, m), flush=True)
