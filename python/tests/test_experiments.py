"""Experiments, their tables and files, Ctrl-C, and other processes."""

import multiprocessing
import os
import pickle
import signal
import threading
from xml.etree import ElementTree

import joblib
import numpy as np
import pandas as pd
import pytest
from dask.distributed import Client, LocalCluster

import evariste_codes as ev

RUN = {"channel": "awgn", "at": [1, 3], "decoder": "best, osd(order=1)", "trials": 900, "seed": 5}


def test_tables_go_into_pandas_with_published_values():
    frame = pd.DataFrame(ev.distance("bch(q=2, n=31, d=3:11)"))
    assert frame[["k", "lower", "upper"]].values.tolist() == [
        [26, 3, 3],
        [21, 5, 5],
        [16, 7, 7],
        [11, 11, 11],
    ]
    golay = pd.DataFrame(ev.weights("golay(q=2)", undetected_at=0.5))
    assert golay.weights[0][7] == 253
    assert golay.undetected_error_probability[0] == pytest.approx(4095 / 2**23)
    assert [row.singleton for row in ev.bounds(q=2, n=23, k=np.arange(10, 13))] == [14, 13, 12]
    assert ev.bounds("golay(q=2)").linear_programming == 7
    assert pd.DataFrame(ev.simulate("golay(q=2)", "errors", "3:4", trials=50)).failures.sum() == 0
    assert ev.distance("parity(q=2, n=7)", outside="dual(hamming(q=2, r=3))").lower == 2
    steane = "[[0,1,1,1,1,0,0],[1,0,1,1,0,1,0],[1,1,0,1,0,0,1]]"
    assert ev.distance(f"css(q=2, x={steane}, z={steane})").upper == 3


def test_a_table_prints_no_control_character():
    assert repr(ev.Table([{"spec": "a\x1b[2Jb"}])) == "spec\na\\x1b[2Jb"


def test_a_search_gives_specs_that_build_its_finds():
    finds = ev.search("quasi_cyclic(q=2, m=12, index=2, seed=0:399)", 8)
    assert finds and ev.weights(finds[0].spec).weights[8] == 759
    assert pd.DataFrame(ev.search("cyclic(q=2, n=7)", 8)).empty


def test_a_report_is_true_only_if_every_law_holds():
    assert ev.verify([ev.GF(4), "hamming(q=2, r=3)"], samples=8)
    assert ev.verify("golay(q=2)", decoder="gmd", samples=8).holds
    report = ev.verify("hamming(q=2, r=3)", theorem="mds")
    assert not report and "weight 3" in report.counterexample


def test_results_are_shown_saved_and_read(tmp_path):
    code = ev.code(generator=ev.code("hamming(q=2, r=3)").G)
    results = ev.simulate(code, **RUN)
    assert results[0].low < results[0].bounded_distance_rate < results[0].high
    assert "osd(order=1)" in repr(results) and "<table>" in results._repr_html_()
    results.save(tmp_path / "run.csv")
    assert ev.load(tmp_path / "run.csv").to_csv() == results.to_csv()
    restored = pickle.loads(pickle.dumps(results))
    del code, results
    drawn = restored.plot(title="A <b>", bit_error_rate=True, uncoded=True, union_bound=True)
    drawn.save(tmp_path / "run.svg")
    texts = "".join(ElementTree.parse(tmp_path / "run.svg").getroot().itertext())
    assert "union bound" in texts and "A <b>" in texts and drawn._repr_svg_().startswith("<svg")
    assert sorted(path.name for path in tmp_path.iterdir()) == ["run.csv", "run.svg"]


def test_saving_replaces_only_the_same_run_and_loses_neither(tmp_path):
    first, second = (ev.simulate("golay(q=2)", "errors", 4, trials=9, seed=x) for x in (0, 1))
    path = tmp_path / "run"
    first.save(path)
    first.save(path)
    for other in (second, second.plot()):
        with pytest.raises(FileExistsError, match="force=True"):
            other.save(path)
    assert path.read_text() == first.to_csv()
    assert (tmp_path / "run.partial").read_text() == second.to_csv()
    for results in (first, second):
        results.plot().save(tmp_path / "plot.svg")
    second.save(path, force=True)
    assert path.read_text() == second.to_csv()


@pytest.mark.parametrize(
    ("change", "error", "words"),
    [
        ({"channel": "agwn"}, ValueError, "did you mean `awgn`"),
        ({"channel": "symmetric", "at": 0.1}, ValueError, "soft values"),
        ({"stratified": True, "decoder": "best"}, ValueError, "symmetric"),
        ({"trials": 1.5}, TypeError, "not an integer"),
        ({"trials": 0}, ValueError, "positive"),
        ({"seed": -1}, ValueError, "seed"),
        ({"shard": (4, 4)}, ValueError, "no shard 4"),
        ({"at": []}, ValueError, "no value"),
        ({"at": float("nan")}, ValueError, "finite"),
    ],
)
def test_bad_settings_name_their_cause(change, error, words):
    with pytest.raises(error, match=words):
        ev.simulate("golay(q=2)", **RUN | change)


def test_shards_on_a_dask_cluster_add_up_to_the_whole_run():
    code = ev.code(generator=ev.code("golay(q=2)").G)
    cluster = LocalCluster(
        n_workers=2, threads_per_worker=1, dashboard_address=None, host="127.0.0.1"
    )
    with cluster, Client(cluster) as client:
        futures = [client.submit(ev.simulate, code, **RUN, shard=(i, 3)) for i in range(3)]
        parts = client.gather(futures)
    assert ev.merge(parts).to_csv() == ev.simulate(code, **RUN).to_csv()
    with pytest.raises(ValueError, match="missing: 2"):
        ev.merge(parts[:2])


def test_shards_under_joblib_add_up_and_pool():
    code = ev.code("golay(q=2)")
    jobs = (joblib.delayed(ev.simulate)(code, **RUN, shard=(i, 3)) for i in range(3))
    whole = ev.merge(joblib.Parallel(n_jobs=2)(jobs))
    assert whole == ev.simulate(code, **RUN)
    pooled = ev.merge([whole, whole, ev.simulate(code, **RUN | {"seed": 6})], pool=True)
    assert [row.trials for row in pooled] == [1800] * 4


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs fork")
def test_a_forked_process_has_threads_of_its_own():
    expected = ev.weights("golay(q=2)")
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(ev.weights, ["golay(q=2)"]).get(timeout=60) == expected


@pytest.mark.skipif(os.name != "posix", reason="it sends itself a signal")
@pytest.mark.parametrize(
    "call",
    [
        lambda: ev.simulate("golay(q=2)", "errors", [4, 3], trials=1e12, stop_after_errors=1),
        lambda: ev.distance("random(q=2, n=300, k=150, seed=1)"),
        lambda: ev.weights("random(q=2, n=78, k=39, seed=1)"),
        lambda: ev.search("random(q=2, n=40, k=20, seed=0:999999999999)", 20),
    ],
)
def test_ctrl_c_ends_a_call_that_would_take_days_and_its_work(call):
    # A shell starts a background job with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer runs only if the call has released the GIL.
    threading.Timer(1.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    before = set(threading.enumerate())
    with pytest.raises(KeyboardInterrupt) as caught:
        call()
    results = getattr(caught.value, "results", ())
    # Only the simulation has finished anything: its first point.
    assert len(results) == isinstance(results, ev.Results)
    if results:
        assert caught.value.unfinished.at == 3 and caught.value.unfinished.trials > 0
    for thread in set(threading.enumerate()) - before:
        if thread.name == "evariste":
            thread.join(timeout=60)
            assert not thread.is_alive()


def test_light_words_merge_from_shards_and_from_files(tmp_path):
    spec = "extend(golay(q=2))"
    whole = ev.weights(spec, up_to=8, list=True)
    assert whole.weights[8] == len(whole.words) == 759
    shards = [ev.weights(spec, up_to=8, list=True, shard=(i, 3)) for i in range(3)]
    assert shards[0].weights is None
    assert ev.merge(pickle.loads(pickle.dumps(shards))) == whole
    shards[1].save(tmp_path / "1.csv")
    assert ev.load(tmp_path / "1.csv") == shards[1]
    assert ev.merge([shards[0], tmp_path / "1.csv", shards[2]]) == whole
    with pytest.raises(ValueError, match="1/3 is missing"):
        ev.merge(shards[::2])


def test_a_count_goes_on_from_its_file_or_its_tallies(tmp_path):
    spec, path = "random(q=2, n=60, k=30, seed=1)", tmp_path / "run.csv"
    with pytest.warns(UserWarning, match="time limit"):
        stopped = ev.weights(spec, up_to=10, time_limit=0, output=path)
    assert stopped.weights is None
    with pytest.raises(FileExistsError):
        ev.weights(spec, up_to=10, output=path)
    whole = ev.weights(spec, up_to=10)
    assert ev.weights(spec, up_to=10, resume=stopped) == whole
    assert ev.weights(spec, up_to=10, output=path, resume=True) == whole == ev.load(path)
    with pytest.raises(ValueError, match="another run"):
        ev.weights(spec, up_to=9, output=path, resume=True)
    assert ev.distance(spec, at_least=whole.distance + 1).upper == whole.distance


def test_a_quantum_code_is_the_same_from_a_spec_strings_and_arrays():
    toric = ev.code("toric(d=3)")
    x, z = toric.css_checks
    for code in [toric, ev.stabilizer(x=x, z=z), ev.stabilizer(toric.generators.to_numpy())]:
        again = pickle.loads(pickle.dumps(code))
        assert (again.n, again.k, ev.distance(again, side="x").lower) == (18, 2, 3)
    logical_x, logical_z = (rows.to_numpy() for rows in toric.logical_operators)
    assert (logical_x[:, :18] @ logical_z[:, 18:].T % 2).tolist() == [[1, 0], [0, 1]]
    five = ev.stabilizer(["+XZZX_", "-_XZZX", "XIXZZ", "ZXIXZ"])
    assert five.css_checks is None and ev.verify(five)
    assert ev.weights(five).normalizer_weights == [1, 0, 0, 30, 15, 18]
    with pytest.raises(ValueError, match="0 and 1"):
        ev.stabilizer(["XX", "ZI"])


def test_a_simulation_resumes_from_its_file(tmp_path):
    path = tmp_path / "run.csv"
    whole = ev.simulate("golay(q=2)", **RUN, output=path)
    assert path.read_text() == whole.to_csv()
    with pytest.raises(FileExistsError):
        ev.simulate("golay(q=2)", **RUN, output=path)
    cut = "".join(whole.to_csv().splitlines(keepends=True)[:-2])
    path.write_text(cut)
    with pytest.warns(UserWarning, match="cut short"):
        part = ev.load(path)
    with pytest.raises(ValueError, match="another run"):
        ev.simulate("golay(q=2)", **RUN | {"seed": 6}, output=path, resume=True)
    assert path.read_text() == cut
    assert ev.simulate("golay(q=2)", **RUN, resume=part) == whole
    assert ev.simulate("golay(q=2)", **RUN, output=path, resume=True) == whole == ev.load(path)
