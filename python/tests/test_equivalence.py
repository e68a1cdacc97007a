import numpy as np
import pytest

import evariste_codes as ev


def test_the_map_between_two_matrices_takes_one_to_the_other():
    field = ev.GF(9)
    first = ev.code("random(q=9, n=10, k=4, seed=1)")
    shuffled = (first.G**3)[:, np.random.default_rng(1).permutation(10)]
    second = ev.code(generator=shuffled * field([1, 2, 3, 4, 5, 6, 7, 8, 1, 2]))
    found = ev.equivalent(first, second)
    image = (field(found.multipliers) * first.G ** (3**found.frobenius))[
        :, np.argsort(found.permutation)
    ]
    assert found and not (image @ second.H.T).to_numpy().any()
    assert not ev.equivalent(first, second, group="monomial")
    forms = ev.describe([first, second], canonical=True)
    assert forms[0].canonical_matrix == forms[1].canonical_matrix


def test_groups_and_classes_have_their_known_sizes():
    group = ev.automorphisms("hamming(q=2, r=3)")
    assert group.order == 168 and sorted(group.generators[0].permutation) == [*range(7)]
    assert [row.order for row in ev.classify(3, 12, 6, at_least=6)] == [190080]
    parts = [ev.classify(2, 8, 4, count=True, shard=(i, 2)) for i in range(2)]
    assert sum(part.codes for part in parts) == 200787
    with pytest.raises(ValueError, match="semilinear"):
        ev.automorphisms("hamming(q=2, r=3)", group="semi")


def test_a_search_takes_conditions_and_a_guide():
    finds = ev.search("cyclic(q=2, n=23)", 7, where={"self_orthogonal": True}, distinct=True)
    assert [row.k for row in finds] == [11]
    assert [row.lower for row in ev.search("quasi_cyclic(q=2, m=11, index=6)", 28)] == [28]


def test_the_rank_metric_has_a_distance_and_a_channel():
    code = ev.code("gabidulin(q=2, m=6, n=6, k=2)")
    assert ev.distance(ev.code(generator=code.G), metric="rank(q=2)").lower == 5
    rates = [row.word_error_rate for row in ev.simulate(code, "rank(q=2)", [2, 3], trials=50)]
    assert rates == [0, 1]
