"""Protected files and bare blocks."""

import io
import pickle
import random

import pytest

import evariste_codes as ev

DATA = random.Random(1).randbytes(30_000)


def test_a_protected_file_survives_damage_and_says_so(tmp_path):
    files = pickle.loads(pickle.dumps(ev.FileCode("ccsds(k=223)")))
    (tmp_path / "data").write_bytes(DATA)
    with (tmp_path / "data").open("rb") as source, (tmp_path / "kept").open("wb") as target:
        files.protect(source, target)
    protected = (tmp_path / "kept").read_bytes()
    assert protected == files.protect(DATA) and files.restore(protected) == DATA
    damaged = protected[:5000] + bytes(1500) + protected[6501:]
    with pytest.warns(UserWarning, match="all were mended"):
        assert files.restore(damaged) == DATA
    with pytest.warns(UserWarning, match="all were mended"):
        assert files.mend(damaged) == protected


def test_a_loss_raises_and_writes_no_wrong_byte():
    files = ev.FileCode("ccsds(k=223)")
    protected, output = files.protect(DATA), io.BytesIO()
    with pytest.raises(ValueError, match="damaged beyond repair|cut short"):
        files.restore(protected[: len(protected) // 2], output)
    assert DATA.startswith(output.getvalue())
    with pytest.raises(ValueError, match="not a protected file"):
        files.restore(DATA)
    with pytest.raises(ValueError, match="another code: ccsds"):
        ev.FileCode("dvb").restore(protected)
    for wrong in ("a.txt", io.StringIO("text"), 5):
        with pytest.raises(TypeError, match="bytes"):
            files.protect(wrong)


def test_the_error_of_a_stream_comes_through():
    class Full(io.BytesIO):
        def write(self, data):
            raise OSError("the disk is full")

    with pytest.raises(OSError, match="the disk is full"):
        ev.FileCode("dvb").protect(DATA, Full())


def test_bare_blocks_are_codewords():
    blocks = ev.ByteCode("dvb")
    encoded = bytearray(blocks.encode(DATA))
    assert list(encoded[:204]) == blocks.code.encode(DATA[:188]).tolist()
    encoded[300:308] = bytes(8)
    encoded[-1] ^= 1
    assert blocks.decode(encoded) == DATA
    encoded[300:340] = bytes(40)
    with pytest.raises(ValueError, match="block 1 "):
        blocks.decode(encoded)
    with pytest.raises(ValueError, match="cut short"):
        blocks.decode(encoded[:210])
