"""What a call promises its process: it stops, and leaves threads, streams and settings alone."""

import gc
import itertools
import os
import signal
import subprocess
import sys
import threading

import pytest

import evariste_codes as ev


def noisy_after_clean():
    code = ev.code("rs(q=256, n=255, k=20)")
    # The decoder's first word is taken as quick, as a clean one would be.
    code._quick_counts["list(radius=178)"] = 10**6
    words = code.field.Random((10_000, 255), seed=1)
    return lambda: code.decode(words, decoder="list(radius=178)")


def factoring():
    return ev.Poly("x^6000+x+3", ev.GF(2**255 - 19)).factors


def elimination():
    return ev.GF(2**127 - 1).Random((900, 900), seed=1).det


def one_law():
    return lambda: ev.verify("rs(q=256, n=255, k=223)", samples=10**9)


@pytest.mark.parametrize("prepare", [noisy_after_clean, factoring, elimination, one_law])
def test_work_that_has_no_partial_answer_ends_at_ctrl_c(prepare):
    call = prepare()
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.7, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        call()
    # Each of these would go on for far longer than the wait.
    for thread in threading.enumerate():
        if thread.name == "evariste":
            thread.join(timeout=20)
            assert not thread.is_alive()


def run(program):
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


LONG = 'ev.distance("random(q=2, n=400, k=200, seed=1)", time_limit=1.5, threads=1)'


@pytest.mark.skipif(not os.path.isdir("/proc/self/task"), reason="it counts Linux's threads")
def test_one_thread_is_one_thread():
    # Beside it are the thread that waits for it, and this count's.
    counted = run(f"""
import os, threading, evariste_codes as ev
os.environ["RAYON_NUM_THREADS"] = "8"
count = lambda: len(os.listdir("/proc/self/task"))
before = count()
threading.Timer(0.8, lambda: print(count() - before)).start()
{LONG}
""")
    assert counted == "3\n"


@pytest.mark.parametrize("stream", ["sys.stderr", "None", "Terminal()"])
def test_progress_needs_no_stream_and_fixes_no_start_method(stream):
    shown = run(f"""
import io, multiprocessing, sys, evariste_codes as ev
class Terminal(io.StringIO):
    def isatty(self):
        return True
sys.stderr = {stream}
{LONG}
multiprocessing.set_start_method("spawn")
print(isinstance(sys.stderr, Terminal) and "00:0" in sys.stderr.getvalue())
""")
    assert shown == f"{stream == 'Terminal()'}\n"


def test_a_long_distribution_prints():
    table = ev.weights("rs(q=2^64, n=240, k=238)")
    assert sum(table.weights) == 2 ** (64 * 238)
    largest = table.weights[-1]
    assert len(str(largest)) == len(f"{largest}") > 4300
    assert str(largest) in str(table.weights) and str(largest) in repr(table[0])


def test_a_search_reads_an_endless_iterator_and_keeps_its_finds():
    def codes():
        for seed in itertools.count():
            yield ev.code(generator=ev.GF(2).Random((3, 7), seed=seed))

    finds = ev.search(codes(), 3, finds=3, distinct=True, where={"k": 3})
    gc.collect()
    assert len(finds) == 3
    for first, second in itertools.combinations(finds, 2):
        assert not ev.equivalent(first, second)
    assert all(ev.distance(ev.code(row)).lower >= 3 for row in finds)
    some = list(itertools.islice(codes(), 150))
    for shard in [(0, 1), (1, 2)]:
        assert ev.search(iter(some), 3, shard=shard) == ev.search(some, 3, shard=shard)
    specs = (f"extend({code})" for code in itertools.islice(codes(), 70))
    assert len(ev.search(specs, 4, where={"k": 3})) == len(ev.search(some[:70], 3, where={"k": 3}))
    with pytest.warns(UserWarning, match="skipped"):
        assert len(ev.search(iter(["bch(q=2, n=7, d=3)"] * 64 + ["bch(q=2, n=8, d=3)"]), 3)) == 64
