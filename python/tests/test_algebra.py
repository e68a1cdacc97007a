"""Logarithms, roots, blocks and inverses, against their definitions."""

import numpy as np
import pytest

import evariste_codes as ev

FIELDS = [ev.GF(2), ev.GF(251), ev.GF(2**8), ev.GF(3**5), ev.GF(2**64), ev.GF(2**70)]


@pytest.mark.parametrize("F", FIELDS, ids=str)
def test_elements_meet_the_definitions(F):
    a = F.Random(5, seed=1)
    a[a == 0] = 1
    assert np.array_equal(F.primitive_element ** a.log(), a)
    assert (a ** a.multiplicative_order() == 1).all()
    assert type(a[0].log()) is type(a[0].multiplicative_order()) is int
    assert np.array_equal(np.sqrt(a * a) ** 2, a * a) and (a * a).is_square().all()
    assert np.array_equal(F.Vector(a.vector()), a) and F.Vector(a[0].vector()) == a[0]
    assert a.vector().shape == (5, F.degree)
    conjugates = F([a ** (F.characteristic**i) for i in range(F.degree)])
    assert a.field_trace().tolist() == conjugates.sum(0).tolist()
    assert a.field_norm().tolist() == conjugates.prod(0).tolist()
    minimal = a[0].minimal_poly()
    assert set(a[0].conjugates().tolist()) == set(conjugates[:, 0].tolist())
    assert minimal.is_irreducible() and ev.Poly(minimal.coeffs.tolist(), F)(a[0]) == 0


@pytest.mark.parametrize("F", FIELDS, ids=str)
def test_kronecker_products_and_blocks(F):
    a, b = F.Random((2, 3), seed=1), F.Random((3, 2), seed=2)
    blocks = [[a[i, j] * b for j in range(3)] for i in range(2)]
    joined = np.vstack([np.hstack(row) for row in blocks])
    assert np.array_equal(np.block(blocks), joined) and np.array_equal(np.kron(a, b), joined)
    with pytest.raises(TypeError, match="call the field"):
        np.block([[a, np.ones((2, 2), int)]])


def test_what_does_not_exist_is_refused():
    F = ev.GF(7)
    for call, words in [
        (lambda: F([1, 0]).log(), "0 is no power"),
        (lambda: F(3).log(2), "3 is no power of 2"),
        (lambda: F(0).multiplicative_order(), "no multiplicative order"),
        (lambda: np.sqrt(F([2, 3])), "3 is no square"),
        (lambda: F([1, 2]).minimal_poly(), "one element"),
        (lambda: ev.Poly([1, -7], F), "7 is not in"),
        (lambda: ev.Poly("x", F) ** -1, "needs a modulus"),
        (lambda: pow(ev.Poly("x", F), -1, ev.Poly("x^2", F)), "factor"),
    ]:
        with pytest.raises(ValueError, match=words):
            call()
    assert F([0, 1, 2, 3]).is_square().tolist() == [True, True, True, False]
    for matrix in (F([[1, 2], [2, 4]]), F([[1, 2, 3]])):
        for call in (np.linalg.inv, lambda a: np.linalg.solve(a, a[:, 0])):
            with pytest.raises(np.linalg.LinAlgError):
                call(matrix)


def test_polynomials_compose_and_invert():
    F = ev.GF(7)
    f, modulus = ev.Poly([1, -1], F), ev.Poly("x^3+2", F)
    assert f == ev.Poly("x+6", F) and modulus(f) == f**3 + F(2)
    assert pow(f, -2, modulus) * f**2 % modulus == 1


def test_a_code_knows_its_words():
    code = ev.code("hamming(q=3, r=2)")
    words = np.indices((3,) * 4).reshape(4, -1).T
    assert [word in code for word in words] == [not (code.H @ code.field(w)).any() for w in words]
    with pytest.raises(ValueError, match="shape"):
        assert [0, 0] not in code
