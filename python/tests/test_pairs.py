"""Each family and construction through the package, on the samples and fields of the Rust test."""

from pathlib import Path

import numpy as np
import pytest

import evariste_codes as ev

LISTS = Path(__file__).parents[2] / "spec" / "tests"


def lines(name):
    return (LISTS / name).read_text().splitlines()[1:]


@pytest.mark.parametrize("line", lines("fields.txt"))
def test_each_code_corrects_an_error_in_arrays_and_in_a_simulation(line):
    field, square, least = line.split(" | ")
    count = 0
    for seed, template in enumerate(ev._native.samples()):
        # Unoptimised, the square of a wide field takes minutes to find its alpha or its subfield.
        if "rs(E" in template and field.startswith(("q=2^163", "q=2^255")):
            continue
        try:
            code = ev.code(template.replace("F", field).replace("E", square))
        except ValueError:
            continue
        count += 1
        messages = code.field.Random((3, code.k), seed=seed)
        words = code.encode(messages)
        assert not (words @ code.H.T).any() and np.array_equal(messages @ code.G, words), code
        errors = int((code.designed_distance or 1) >= 3)
        if code.field.characteristic == 2:
            places = range(code.field.degree)[::-1]
            bits = [[x >> i & 1 for x in word for i in places] for word in words.tolist()]
            soft = code.decode_soft(1.0 - 2.0 * np.array(bits), decoder="gmd")
            assert np.array_equal(soft.messages, messages), code
        words[:, -1] += code.field(errors)
        assert np.array_equal(code.decode(words).messages, messages), code
        assert ev.simulate(code, "errors", errors, trials=2).word_error_rate == 0, code
    assert count >= int(least)
