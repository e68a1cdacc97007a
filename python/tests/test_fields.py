"""Arrays, matrices and polynomials against Python's integers, and their refusals."""

import copy
import pickle
import random
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest
import scipy.linalg
import scipy.sparse

import evariste_codes as ev

PRIMES = [2, 251, 65521, 2**31 - 1, 2**64 - 59, 2**89 - 1, 2**255 - 19]


@pytest.mark.parametrize("p", PRIMES)
def test_prime_fields_agree_with_integers(p):
    F = ev.GF(p)
    a, b = F.Random((3, 1, 4), seed=1), F.Random((4, 4), seed=2)
    b[b == 0] = 1
    x, y = (array.to_numpy(object) for array in (a, b))
    inverses = np.frompyfunc(lambda value: pow(value, -1, p), 1, 1)(y)
    pairs = [
        (a + b, x + y),
        (a - b, x - y),
        (a * b, x * y),
        (a / b, x * inverses),
        (-a, -x),
        (a @ b, x @ y),
        (b @ a[0, 0], y @ x[0, 0]),
        (a[0, 0] @ b, x[0, 0] @ y),
        (b @ a.reshape(3, 4, 1), y @ x.reshape(3, 4, 1)),
        (b**-2, inverses**2),
        (b ** np.arange(4), y ** np.arange(4).astype(object)),
        (b ** (p - 1), y**0),
        (-3 * a, -3 * x),
        (np.sum(a, axis=(0, 2)), x.sum(axis=(0, 2))),
        (np.prod(b, axis=0), y.prod(axis=0)),
        (np.convolve(b[0], b[1]), np.convolve(y[0], y[1])),
        (np.linalg.matrix_power(b, 3), y @ y @ y),
    ]
    for ours, exact in pairs:
        assert ours.tolist() == (exact % p).tolist()
    assert int(a[0, 0] @ b[0]) == x[0, 0] @ y[0] % p


@pytest.mark.parametrize("order", [2, 9, 2**16, 3**40, 2**127, 2**255 - 19])
def test_linear_algebra_solves_what_it_is_given(order):
    F = ev.GF(order)
    a = F.Random((5, 3), seed=3) @ F.Random((3, 6), seed=4)
    kernel, reduced = a.null_space(), a.row_reduce()
    assert np.linalg.matrix_rank(a) + len(kernel) == 6 and not (a @ kernel.T).any()
    assert reduced.shape == a.shape and np.vstack([a, reduced]).rank() == a.rank()
    target = a @ F.Random((6, 2), seed=5)
    assert np.array_equal(a @ a.solve(target), target)
    square = np.triu(F.Random((4, 4), seed=6), 1) + F.Identity(4)
    assert np.array_equal(np.linalg.inv(square) @ square, F.Identity(4))
    assert np.linalg.det(square) == 1
    with pytest.raises(ValueError, match="singular"):
        np.linalg.inv(a[:, :5])


@pytest.mark.parametrize("dtype", ["u1", "i1", ">i2", "<u2", ">u4", "i8", ">u8", object, bool])
@pytest.mark.parametrize("order", [4, 2**16, 2**64, 2**255 - 19])
def test_any_dtype_byte_order_and_stride_is_read(dtype, order):
    values = (np.arange(24).reshape(4, 6) % 3).astype(dtype)
    for view in (values, values.T, values[::-1, ::2], np.broadcast_to(values[0], (2, 6))):
        assert ev.GF(order)(view).tolist() == view.astype(np.int64).tolist()


def test_an_unaligned_array_is_read():
    unaligned = np.frombuffer(bytes([9, 1, 0, 2, 0, 3, 0]), "<u2", offset=1)
    code = ev.code("parity(q=65536, n=4)")
    assert code.encode(unaligned).tolist() == [1, 2, 3, 0]


@pytest.mark.parametrize(
    ("order", "values"),
    [
        (256, [256]),
        (256, np.array([-1], np.int8)),
        (256, np.array([257], np.uint16)),
        (7, np.array([7], np.uint8)),
        (2**64, [-1, 2**63]),
        (2**64, [2**64]),
        (2**255 - 19, [2**255 - 19]),
        (2**255 - 19, [1, -1]),
    ],
)
def test_a_value_outside_the_field_is_never_wrapped(order, values):
    with pytest.raises(ValueError, match="is not in GF"):
        ev.GF(order)(values)


def test_integers_that_no_dtype_holds_together_stay_exact():
    assert ev.GF(2**64)([1, 2**64 - 1]).tolist() == [1, 2**64 - 1]


@pytest.mark.parametrize("values", [1.5, [1.0], np.ones(2), [1, None], "12", [1j], [2**70, 0.5]])
def test_what_is_no_integer_is_refused(values):
    with pytest.raises(TypeError, match="integers"):
        ev.GF(2**127)(values)


@pytest.mark.parametrize(
    "call",
    [
        np.cumsum,
        np.mean,
        np.exp,
        np.diff,
        np.max,
        np.linalg.norm,
        np.fft.fft,
        np.add.accumulate,
        lambda a: np.einsum("ij->", a),
        lambda a: np.tensordot(a, a),
        lambda a: np.sum(a, dtype=int),
        lambda a: np.add(a, a, out=np.zeros((2, 2), int)),
        lambda a: np.dot(np.eye(2, dtype=int), a),
        lambda a: np.concatenate([a, a.to_numpy()]),
        lambda a: a.to_numpy() @ a,
        lambda a: a.to_numpy() + a,
        np.asarray,
        np.array,
        np.ma.array,
        scipy.linalg.inv,
        np.random.default_rng(0).permutation,
        lambda a: np.linalg.matrix_rank([a[0], a[1], a[0] + a[1]]),
        lambda a: np.sum([a, a]),
        lambda a: np.sum([a[0, 0], a[0, 1]]),
        lambda a: np.eye(2, dtype=int).dot(a),
        lambda a: np.polynomial.polynomial.polymul(a[0], a[1]),
        lambda a: scipy.sparse.csr_array(np.eye(2)) @ a,
        lambda a: pd.DataFrame(np.eye(2)) @ a,
        lambda a: pd.Series([1, 2]) + a[0],
        lambda a: np.take(a, [0], None, np.zeros(1, np.uint8)),
        lambda a: a ** [a[0, 0]],
        lambda a: a * [ev.GF(7)(2)],
        lambda a: a + 1,
        lambda a: a // a,
        lambda a: a ^ a,
        lambda a: a < a,
        lambda a: a**a,
        lambda a: a * 0.5,
        lambda a: 2**a,
        lambda a: a + ev.GF(256, poly=0x11B)(1),
        lambda a: ev.GF(257)(a),
        lambda a: ev.GF(257)([a, a]),
    ],
)
def test_integer_arithmetic_on_elements_is_refused(call):
    with pytest.raises(TypeError):
        call(ev.GF(256)([[1, 2], [3, 4]]))


def test_pandas_gets_no_integers():
    a = ev.GF(256)([[1, 2], [3, 4]])
    if int(pd.__version__.split(".")[0]) < 3:
        # It takes the elements one by one, and they stay elements.
        assert (pd.DataFrame(a) + pd.DataFrame(a)).values.tolist() == [[0, 0], [0, 0]]
    else:
        with pytest.raises(TypeError):
            pd.DataFrame(a)


def test_nothing_enters_an_array_unchecked():
    source = np.array([1, 2], np.uint8)
    a = ev.GF(7)(source)
    source[0] = a.to_numpy()[1] = 200
    with pytest.raises(ValueError, match="9 is not in"):
        a[0] = 9
    for value, dtype in [(256, np.uint8), (2, bool), (2**53 + 1, float), (2**63, np.int64)]:
        with pytest.raises(ValueError, match="doesn't fit"):
            ev.GF(2**64)([value]).to_numpy(dtype)
    with pytest.raises(ZeroDivisionError):
        a / ev.GF(7)([1, 0])
    other = copy.copy(a)
    a[1:] += a[:1]
    assert (a.tolist(), other.tolist()) == ([1, 3], [1, 2])


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("order", [251, 2**255 - 19])
@pytest.mark.parametrize("shape", [(24,), (12, 2), (6, 2, 2)])
def test_a_shuffle_loses_no_row(order, shape):
    generators = [np.random.RandomState(0), np.random.default_rng(0), random.Random(0)]
    for generator in generators:
        a = ev.GF(order)(np.arange(24).reshape(shape))
        rows = a.tolist()
        generator.shuffle(a)
        assert sorted(a.tolist()) == rows != a.tolist()


def test_no_write_to_a_row_or_a_column_is_lost():
    F = ev.GF(7)
    a = F([[1, 2], [3, 4]])
    a[:, 0], a[:, 1] = a[:, 1], a[:, 0]
    a[1], a[0] = a
    assert a.tolist() == [[4, 3], [2, 1]]
    a[0] += a[1]
    for row in a:
        row *= 2
        row[1:] += F(1)
    assert a.tolist() == [[5, 2], [4, 3]] and row.tolist() == [4, 3]
    for part in (a[0], a[:, 1], a[0][:], a[0].T):
        with pytest.raises(ValueError, match=r"a\[i, j\]"):
            part[0] = 0
    with pytest.raises(ValueError, match=r"a\[i, j\]"):
        a[0][1:] += F(1)
    with pytest.raises(ValueError, match=r"a\[i, j\]"):
        a[None][0][1] += a[0]
    pivot = a[0]
    a[:1][0, 0] = 6
    with pytest.raises(ValueError, match="has changed"):
        pivot *= 2
    (a @ a[0])[0] = (a[0] @ a)[0] = 0
    assert a.tolist() == [[6, 2], [4, 3]] and a[F([1, 0]), F(0)].tolist() == [4, 6]


@pytest.mark.parametrize("order", [2**64, 2**64 - 59, 2**89 - 1])
def test_equality_is_exact(order):
    F = ev.GF(order)
    a = F([2**63 + 1, 1, 2**53 + 1])
    for near in ([2**63, 1, 2**53], (2.0**63, 1, 2**53), np.array([2.0**63, 1, 2.0**53])):
        assert (a == near).tolist() == [False, True, False] == (~(a != near)).tolist()
        assert not np.array_equal(a, near) and not np.array_equal(near, a)
    assert (a == np.array([-1, 1, 2**53])).tolist() == [False, True, False]
    assert np.array_equal(a, a.tolist()) and np.array_equal(a, list(a)) and 2.0**53 not in a


def test_pieces_join_to_what_python_computes():
    p = 2**89 - 1
    a, b = ev.GF(p).Random((3, 23_000), seed=1), ev.GF(p).Random(23_000, seed=1)
    x, y = a.to_numpy(), b.to_numpy()
    assert np.array_equal(a[0], b) and np.array_equal(a * b, x * y % p)
    assert np.array_equal(a.sum(), x.sum() % p) and np.array_equal(a.sum(0), x.sum(0) % p)
    assert np.array_equal(ev.Poly([2, 3], a.field)(a.T), (2 * x.T + 3) % p)
    exponents = np.arange(-40_000, 40_000)
    assert (ev.GF(251)(6) ** exponents).tolist() == [pow(6, e, 251) for e in exponents.tolist()]
    assert np.array_equal(ev.GF(251)(6) * exponents, 6 * exponents % 251)


@pytest.mark.skipif(sys.platform != "linux", reason="it reads the peak in kilobytes")
@pytest.mark.parametrize(
    "work",
    [
        "ev.GF(256)(2) ** np.arange(4_000_000)",
        "a = ev.GF(2**255 - 19).Random(400_000); (a + a).sum()",
        "c = ev.code('parity(q=2^255-19, n=8)'); c.encode(c.field.Random((50_000, 7)))",
    ],
)
def test_memory_stays_near_the_size_of_the_data(work):
    peak = "resource.getrusage(resource.RUSAGE_SELF).ru_maxrss"
    start = f"import resource, numpy as np, evariste_codes as ev; before = {peak}"
    printed = subprocess.check_output(
        [sys.executable, "-c", f"{start}; {work}; print({peak} - before)"]
    )
    assert int(printed) < 120_000


def test_elements_in_a_list_multiply_as_elements():
    F = ev.GF(2, 8)
    assert (F([1, 2]) * [F(2), F(3)]).tolist() == [2, 6] and isinstance(F(1), ev.GF(256))


@pytest.mark.parametrize("order", [7, 2**255 - 19])
def test_the_edges_of_arrays_are_numpys(order):
    F = ev.GF(order)
    a = F([[1, 2], [3, 0]])
    with pytest.raises(ValueError, match="one element"):
        a[0, 0] = a[1]
    assert 3 in a and 4 not in a and np.array_equal(a, a2=a) and f"{a[1, 0]:02x}" == "03"
    assert np.where(a, 1, 2).tolist() == [[1, 1], [1, 2]] and np.append(a, a[0]).size == 6
    assert F.Zeros((2, 0)).prod(1).tolist() == [1, 1]
    assert (F.Zeros((2, 0)) @ F.Zeros((0, 1))).tolist() == [[0], [0]]
    with pytest.raises(ValueError, match="2"):
        F.Zeros((0, 3)) @ a


def test_many_rows_go_through_a_matrix_in_pieces():
    F = ev.GF(251)
    a, b = F.Random((1100, 1000), seed=0), F.Random((1000, 1), seed=1)
    assert (a @ b).tolist() == (a.to_numpy(int) @ b.to_numpy(int) % 251).tolist()


def test_a_field_is_refused_with_the_librarys_message():
    with pytest.raises(ValueError, match="not a prime power"):
        ev.GF(6)
    with pytest.raises(ValueError, match="not irreducible"):
        ev.GF(16, poly="x^4+x^2+1")


@pytest.mark.parametrize("order", [2, 27, 2**255 - 19])
def test_polynomials_divide_factor_and_evaluate(order):
    F = ev.GF(order)
    a, b = (ev.Poly(np.hstack([F([1]), F.Random(size, seed=size)])) for size in (6, 3))
    quotient, remainder = divmod(a, b)
    assert quotient * b + remainder == a and remainder.degree < b.degree
    product = ev.Poly([1], F)
    for factor, times in zip(*(a * b * b).factors(), strict=True):
        assert factor.is_irreducible()
        product *= factor**times
    assert product == a * b * b and (a * b).gcd(b * b) % b == 0
    points = F.Random((2, 3), seed=0)
    assert np.array_equal(a(points), (points[..., None] ** np.arange(6, -1, -1)) @ a.coeffs)
    assert pow(a, 5, b) == a**5 % b and ev.Poly(str(a), F) == a
    assert F(1) * a + F(0) == a and -a + a == 0


def test_fields_arrays_and_polynomials_pickle():
    F = ev.GF(2**163, poly="x^163+x^7+x^6+x^3+1")
    a = F.Random(3, seed=0)
    field, array, polynomial = pickle.loads(pickle.dumps((F, a, ev.Poly(a))))
    assert field == F and np.array_equal(array * array, a**2) and polynomial == ev.Poly(a)
