"""Random fields, and RS and BCH codes, against galois."""

import random

import galois
import numpy as np
import pytest

import evariste_codes as ev

# Compiling would take galois longer than all these cases do without.
UNCOMPILED = {"compile": "python-calculate"}


def both_fields(seed):
    """With a random modulus, which is seldom primitive."""
    dice = random.Random(seed)
    p, m = dice.choice([(2, 5), (2, 8), (2, 19), (2, 70), (3, 4), (7, 3), (251, 2), (65537, 1)])
    base = galois.GF(p, **UNCOMPILED)
    if m == 1:
        return ev.GF(p), base
    while True:
        modulus = ev.Poly([1] + [dice.randrange(p) for _ in range(m)], ev.GF(p))
        if modulus.is_irreducible():
            break
    ours = ev.GF(p**m, poly=modulus)
    theirs = galois.GF(
        p**m,
        irreducible_poly=galois.Poly(modulus.coeffs.tolist(), base),
        primitive_element=int(ours.primitive_element),
        verify=p**m < 2**16,
        **UNCOMPILED,
    )
    return ours, theirs


@pytest.mark.parametrize("seed", range(12))
def test_random_fields_agree(seed):
    F, G = both_fields(seed)
    a, b = F.Random((2, 4, 4), seed=seed)
    b[b == 0] = 1
    x, y = G(a.tolist()), G(b.tolist())
    for operation in [
        lambda a, b: a * b - a / b + b**-3 + 5 * a,
        lambda a, b: a @ b,
        lambda a, b: np.linalg.det(a),
        lambda a, b: np.hstack([a, b])[:3].row_reduce(),
        lambda a, b: np.hstack([a, b]).null_space(),
    ]:
        assert operation(a, b).tolist() == operation(x, y).tolist()
    ours = divmod(ev.Poly(a.flatten()), ev.Poly(b[0]))
    theirs = divmod(galois.Poly(x.flatten()), galois.Poly(y[0]))
    assert [f.coeffs.tolist() for f in ours] == [f.coeffs.tolist() for f in theirs]
    assert ours[0](b).tolist() == theirs[0](y).tolist()
    assert np.array_equal(F(x), a)


def test_default_moduli_and_factors_agree():
    for order in (8, 81, 256, 5**4):
        F, G = ev.GF(order), galois.GF(order, **UNCOMPILED)
        assert F.irreducible_poly.coeffs.tolist() == G.irreducible_poly.coeffs.tolist()
        assert int(F.primitive_element) == int(G.primitive_element)
    for text in ("x^21+1", "x^12+x^6+x^2"):
        ours, theirs = ev.Poly(text).factors(), galois.Poly.Str(text).factors()
        assert [f.coeffs.tolist() for f in ours[0]] == [f.coeffs.tolist() for f in theirs[0]]
        assert ours[1] == theirs[1]
    with pytest.raises(TypeError, match="different fields"):
        ev.GF(256)(galois.GF(256, irreducible_poly=0x11B, **UNCOMPILED)([1]))


def check_codes(ours, theirs, seed):
    dice = np.random.default_rng(seed)
    assert ours.generator_poly.coeffs.tolist() == theirs.generator_poly.coeffs.tolist()
    messages = ours.field.Random((6, ours.k), seed=seed)
    words = ours.encode(messages)
    assert words.tolist() == theirs.encode(messages.tolist()).tolist()
    for word, count in zip(words, [0, 1, *[theirs.t] * 4], strict=True):
        errors = ours.field(dice.integers(1, ours.field.order, count))
        word[dice.choice(ours.n, count, replace=False)] += errors
    result = ours.decode(words)
    assert result.ok.all()
    assert result.messages.tolist() == theirs.decode(words.tolist()).tolist() == messages.tolist()


@pytest.mark.parametrize("seed", range(6))
def test_random_reed_solomon_codes_agree(seed):
    dice = random.Random(seed)
    q = [8, 16, 27, 31, 64, 25][seed]
    k, first = dice.randrange(max(1, q - 12), q - 3), dice.randrange(4)
    theirs = galois.ReedSolomon(q - 1, k, field=galois.GF(q, **UNCOMPILED), c=first)
    ours = ev.code(f"rs(q={q}, n={q - 1}, k={k}, first_root={first}, order=descending)")
    check_codes(ours, theirs, seed)


@pytest.mark.parametrize(
    ("q", "m", "n"), [(2, 4, 15), (2, 6, 21), (2, 6, 63), (3, 3, 26), (5, 2, 24)]
)
def test_random_bch_codes_agree(q, m, n):
    d = random.Random(n).choice([3, 5, 7])
    fields = {"field": galois.GF(q, **UNCOMPILED), "extension_field": galois.GF(q**m, **UNCOMPILED)}
    theirs = galois.BCH(n, d=d, **fields)
    check_codes(ev.code(f"bch(q={q}, n={n}, d={d}, order=descending)"), theirs, n)


@pytest.mark.parametrize("order", [2, 7, 16, 81, 256, 125, 65537])
def test_the_methods_of_elements_agree(order):
    F, G = ev.GF(order), galois.GF(order, **UNCOMPILED)
    a = F.Random((2, 3), seed=order)
    a[a == 0] = 1
    x = G(a.tolist())
    for operation in [
        lambda a: a.log(),
        lambda a: np.log(a),
        lambda a: a.multiplicative_order(),
        lambda a: a.field_trace(),
        lambda a: a.field_norm(),
        lambda a: a.vector(),
        lambda a: a.is_square(),
        lambda a: np.sqrt(a * a),
        lambda a: a[1, 2].minimal_poly().coeffs,
        lambda a: a[0, 1].characteristic_poly().coeffs,
        lambda a: a[:, :2].characteristic_poly().coeffs,
        lambda a: a.dot(a.T),
    ]:
        assert operation(a).tolist() == operation(x).tolist()
    assert F.Vector(x.vector().tolist()).tolist() == x.tolist()
    coefficients = [1, 0, -1, -int(a[0, 0])]
    f, g = ev.Poly(coefficients, F), galois.Poly(coefficients, G)
    assert f.coeffs.tolist() == g.coeffs.tolist()
    assert f(f).coeffs.tolist() == g(g).coeffs.tolist()
