"""Codes on arrays of words, and shards."""

import pickle
import tracemalloc

import numpy as np
import pytest
import scipy.sparse

import evariste_codes as ev

HAMMING = [[0, 1, 1, 1, 1, 0, 0], [1, 0, 1, 1, 0, 1, 0], [1, 1, 0, 1, 0, 0, 1]]


@pytest.mark.parametrize(
    "spec",
    [
        "rs(q=256, n=40, k=30)",
        "ccsds(k=223, length=40)",
        "bch(q=3, n=26, d=7)",
        "rs(q=2^16, n=20, k=12)",
        "grs(q=2^31-1, n=9, k=3)",
        "grs(q=2^64, n=9, k=3)",
        "grs(q=2^127, k=3, points=[0:8])",
        "grs(q=2^255-19, k=3, points=[0:8])",
        "product(hamming(q=2, r=3), hamming(q=2, r=3))",
    ],
)
def test_words_of_any_leading_shape_are_corrected_around_their_erasures(spec):
    code = ev.code(spec)
    for leading in [(), (0,), (2, 35)]:
        messages = code.field.Random((*leading, code.k), seed=0)
        sent = code.encode(messages)
        words = sent.copy()
        words[..., [1, 4]] += code.field(1)
        before = words.copy()
        result = code.decode(words)
        assert result.ok.shape == leading and result.ok.all()
        assert np.array_equal(result.messages, messages) and np.array_equal(words, before)
        mask = np.arange(code.n) >= code.n - (code.designed_distance - 5)
        words[..., mask] = 0
        assert np.array_equal(code.decode(words, erasures=mask).codewords, sent)
        masked = np.ma.array(words.to_numpy(), mask=np.broadcast_to(mask, words.shape))
        assert np.array_equal(code.decode(masked).codewords, sent)


@pytest.mark.parametrize("decoder", ["best", "euclid", "gao"])
def test_a_word_that_fails_is_marked_and_left_as_it_was(decoder):
    code = ev.code("rs(q=256, n=255, k=223)")
    count = 1100 if decoder == "best" else 9
    sent = code.encode(code.field.Random((count, 223), seed=1))
    words = sent.to_numpy()
    words[:, :16] ^= 1
    words[::7, 20] ^= 1
    mask = np.zeros(words.shape, bool)
    mask[-1, :16] = True
    words[-1, 30:37] ^= 1
    result = code.decode(words, erasures=mask, decoder=decoder)
    assert result.ok.tolist() == [index % 7 != 0 or index == count - 1 for index in range(count)]
    assert np.array_equal(result.codewords[result.ok][:-1], sent[result.ok][:-1])
    assert np.array_equal(result.codewords[~result.ok], words[~result.ok])
    assert not result.messages[~result.ok].any()


def test_an_input_whose_dtype_fits_is_not_copied():
    code = ev.code("rs(q=256, n=255, k=223)")
    words = np.zeros((1000, 255), np.uint8)
    words.flags.writeable = False

    def peak(words):
        # NumPy tells tracemalloc of its arrays, and the result's memory is Rust's.
        tracemalloc.start()
        code.decode(words)
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(words.astype(np.int16)) > words.nbytes > 4 * peak(words)


def test_soft_decoders_agree_with_a_search_of_all_codewords():
    code = ev.code("hamming(q=4, r=2)")
    messages = np.indices((4, 4, 4)).reshape(3, -1).T
    codewords = code.encode(messages).to_numpy()
    signs = 1 - 2.0 * np.unpackbits(codewords[..., None], axis=-1)[..., -2:].reshape(64, 10)
    ratios = np.random.default_rng(0).normal(size=(3, 20, 10)).astype(">f4")
    likeliest = (ratios @ signs.T).argmax(axis=-1)
    for decoder in ("ml", "osd(order=6)"):
        assert np.array_equal(
            code.decode_soft(ratios, decoder=decoder).messages, messages[likeliest]
        )
    assert np.array_equal(code.decode_soft(signs, decoder="best").codewords, codewords)
    assert not code.decode_soft([-np.inf] + [np.inf] * 9, decoder="osd").ok


@pytest.mark.parametrize(
    "form", [list, np.array, ev.GF(2), scipy.sparse.csr_array, scipy.sparse.coo_matrix]
)
def test_a_matrix_makes_a_code_that_specs_can_name_and_pickles_carry(form):
    code = ev.code(check=form(HAMMING))
    assert ev.weights(code).weights == [1, 0, 0, 7, 7, 0, 0, 1]
    assert not (code.G @ ev.GF(2)(HAMMING).T).any()
    stored = pickle.dumps(ev.code(f"extend({code})"))
    del code
    assert ev.distance(pickle.loads(stored)).lower == 4


def test_a_matrix_keeps_its_field_and_its_values():
    F = ev.GF(16, poly="x^4+x^3+1")
    generator = F([[0, 1, 2, 3], [1, 0, 7, 15]])
    assert np.array_equal(ev.code(generator=generator).G, generator)
    sparse = scipy.sparse.csc_array(generator.to_numpy(float))
    assert np.array_equal(ev.code(generator=sparse, field=F).G, generator)
    with pytest.warns(UserWarning, match="rank 2"):
        assert ev.code(generator=np.vstack([generator, generator])).k == 2
    repeated = scipy.sparse.coo_array((np.array([200, 57], np.uint8), ([0, 0], [0, 0])))
    for matrix, words in [(sparse / 2, "0.5 is not"), (repeated, "257 is not"), ([1, 0], "shape")]:
        with pytest.raises(ValueError, match=words):
            ev.code(generator=matrix, field=F)


def test_a_matrix_may_have_no_rows_and_a_code_no_name():
    assert ev.code(check=ev.code(generator=np.eye(3)).H).k == 3
    assert ev.code(f"extend({ev.code(check=[[1, 1, 1, 1, 1]])})").n == 6


def test_a_pickled_code_needs_no_file(tmp_path):
    path = tmp_path / "check.csv"
    np.savetxt(path, HAMMING, delimiter=",")
    stored = pickle.dumps(ev.code(f"linear(q=2, check=@{path})"))
    path.unlink()
    assert pickle.loads(stored).k == 4


@pytest.mark.parametrize(
    ("call", "error", "words"),
    [
        (lambda c: c.encode([1, 2]), ValueError, "k = 3"),
        (
            lambda c: c.encode(np.array([1, 2, 8], np.uint8)),
            ValueError,
            "8 at position 2 is not in",
        ),
        (lambda c: c.encode(np.ma.array([1, 2, 3], mask=[1, 0, 0])), TypeError, "masked"),
        (lambda c: c.decode([np.ma.array([0] * 7, mask=True)]), TypeError, "masked"),
        (lambda c: c.decode(np.zeros(14, int)), ValueError, "n = 7"),
        (lambda c: c.decode(np.zeros(7)), TypeError, "float64"),
        (lambda c: c.decode([0] * 7, erasures=[1, 2]), TypeError, "mask"),
        (lambda c: c.decode([0] * 7, erasures=[True]), ValueError, "n = 7"),
        (lambda c: c.decode([0] * 7, decoder="euklid"), ValueError, "did you mean `euclid`"),
        (lambda c: c.decode([0] * 7, decoder="ml"), ValueError, "soft"),
        (lambda c: c.decode_soft([np.nan] * 21, decoder="osd"), ValueError, "NaN"),
        (lambda c: c.decode_soft([1.0] * 7, decoder="osd"), ValueError, "21 ratios"),
        (lambda c: c.decode_soft(np.ones(21, np.uint8), decoder="osd"), TypeError, "sign"),
        (lambda c: c.decode_soft([[0] * 21, [1] * 21], decoder="osd"), ValueError, "bits"),
        (lambda c: c.decode_soft([ev.GF(2)(1)] * 21, decoder="osd"), TypeError, "bits"),
        (lambda c: c.trace([0] * 7, notation="roman"), ValueError, "power"),
        (lambda c: c.list_decode([0] * 7, 4), ValueError, "Johnson"),
        (lambda c: ev.code("rs(q=8, n=9, k=3)"), ValueError, "9"),
        (lambda c: ev.code("linear(q=2, check=@absent.csv)"), ValueError, "absent.csv"),
        (lambda c: ev.code(np.eye(2)), TypeError, "generator="),
    ],
)
def test_bad_input_names_its_cause(call, error, words):
    with pytest.raises(error, match=words):
        call(ev.code("rs(q=8, n=7, k=3)"))


def test_lists_and_traces_are_of_one_word():
    code = ev.code("rs(q=16, n=15, k=3)")
    listed = code.list_decode([0] * 8 + [1] * 7, 9).tolist()
    assert [0] * 15 in listed and [1] * 15 in listed
    trace = code.trace([0, 5] + [0] * 13, notation="power")
    assert "Berlekamp-Massey" in trace and trace._repr_html_().startswith("<pre>")


@pytest.mark.parametrize(
    ("format", "parity"),
    [
        (None, [12, 10, 14, 90, 94]),
        ("isa-l", [97, 173, 218, 107, 110]),
        ("zfec", [4, 118, 132, 18, 51]),
    ],
)
def test_shards_have_the_bytes_of_their_format(format, parity):
    code = pickle.loads(pickle.dumps(ev.ShardCode(5, 5, format=format)))
    assert code.encode(np.array([[0], [4], [2], [6], [8]], np.uint8)) == [
        bytes([x]) for x in parity
    ]


def test_shards_come_back_from_loss_and_silent_damage():
    code = ev.ShardCode(300, 4)
    data = [bytes([index % 256, 7, index // 256, 1]) for index in range(300)]
    whole = data + code.encode(map(bytearray, data))
    assert code.reconstruct([None] * 4 + whole[4:]) == whole
    corrected = code.correct([None, b"oops", *whole[2:]])
    assert (corrected.shards, corrected.mended) == (whole, [0, 1])
    with pytest.raises(TypeError, match="list of buffers"):
        code.encode(b"one buffer")
    for shards in ([None] * 5 + whole[5:], [None] * 304, [b"", *whole[1:]], whole[1:]):
        with pytest.raises(ValueError, match="shard"):
            code.reconstruct(shards)
    with pytest.raises(TypeError):
        code.encode([4] * 300)


def test_shards_that_disagree_or_cannot_be_checked_are_refused():
    code = ev.ShardCode(2, 2)
    parity = code.encode([b"ab", b"cd"])
    with pytest.raises(ValueError, match="damage"):
        code.reconstruct([None, b"cX", *parity])
    assert code.reconstruct_unchecked([None, b"cd", parity[0], b"XX"])[0] == b"ab"
    with pytest.raises(ValueError, match="spare|parity"):
        code.correct([None, None, *parity])


def test_a_header_that_could_be_data_is_refused_with_the_way_out(tmp_path):
    (tmp_path / "g.csv").write_text("0,1,2\n1,1,1\n")
    with pytest.raises(ValueError, match="generator= or check="):
        ev.code(f"linear(q=7, generator=@{tmp_path / 'g.csv'})")


def test_many_wide_words_are_decoded_in_pieces():
    code = ev.code("grs(q=2^89-1, k=6, points=[0:7])")
    messages = code.field.Random((5600, 6), seed=0)
    words, erased = code.encode(messages), np.arange(8) == np.arange(5600)[:, None] % 7
    words[erased] = 0
    words[-1, 7] += code.field(1)
    result = code.decode(words, erasures=erased)
    assert np.flatnonzero(~result.ok).tolist() == [5599]
    assert np.array_equal(result.messages[:-1], messages[:-1])


def test_what_is_shared_or_hashed_is_read_only():
    field = ev.GF(8)
    subjects = [
        (field, "order"),
        (field([1]), "field"),
        (ev.Poly("x+1"), "field"),
        (ev.code("dvb"), "k"),
        (ev.ShardCode(2, 2), "data_shards"),
    ]
    for subject, name in subjects:
        with pytest.raises(AttributeError, match="read-only"):
            setattr(subject, name, 9)
    with pytest.raises(ValueError, match="prime"):
        ev.GF(4, 2)


def test_a_find_stands_for_its_code():
    finds = ev.search("cyclic(q=2, n=7)", 7)
    assert len(finds) == 1 and ev.code(finds[0]).k == 1 and ev.distance(finds).lower == 7
    assert not hasattr(finds, "lower")
