import multiprocessing
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pandas
import pytest

import keytwist

KEYS = ["TIDE", "ANCHOR", "LANTERN", "SEA"]


@pytest.fixture
def texts(prose):
    return [keytwist.encrypt(prose[:250], key) for key in KEYS]


def test_a_batch_gives_what_single_calls_do_in_order(texts):
    assert keytwist.crack_many(iter(texts), threads=3) == [keytwist.crack(text) for text in texts]
    assert [report.period for report in keytwist.period_many(texts)] == [len(key) for key in KEYS]


def test_an_unusable_text_is_named_or_returned(texts):
    batch = [b"%PDF-1.7", texts[0], "123"]
    with pytest.raises(ValueError, match=r"texts\[0\]: this is a PDF"):
        keytwist.crack_many(batch)
    first, second, third = keytwist.crack_many(batch, return_errors=True)
    assert (type(first), second.best.key, type(third)) == (ValueError, "TIDE", ValueError)


@pytest.mark.parametrize("many", [keytwist.crack_many, keytwist.period_many])
def test_a_missing_value_or_a_lone_surrogate_costs_only_its_own_result(texts, many):
    column = pandas.Series([None, float("nan"), pandas.NA, 12345, "abc\udc80def", texts[0]], dtype=object)
    *errors, report = many(column, return_errors=True)
    assert [report] == many(texts[:1])
    for error, cause in zip(errors, ["missing", "missing", "missing", "not int", "surrogate"], strict=True):
        assert isinstance(error, ValueError)
        assert cause in str(error)
    for kind in (TypeError, ValueError):
        with pytest.raises(kind, match=r"texts\[0\]: the text is missing"):
            many(column)


def test_a_whole_table_is_not_taken_for_its_headings(texts):
    with pytest.raises(TypeError, match="one of its columns"):
        keytwist.crack_many(pandas.DataFrame({"ciphertext": texts}))


@pytest.mark.skipif(os.name != "posix", reason="needs fork")
def test_children_forked_during_the_first_search_can_search():
    script = Path(__file__).with_name("fork_during_search.py")
    assert subprocess.run([sys.executable, script], capture_output=True, text=True, check=True).stdout == "True\n"


@pytest.mark.parametrize("work", ["search", "method"])
@pytest.mark.parametrize("seconds", ["0.01", "0.2"])
def test_python_exits_quietly_while_a_daemon_thread_works(work, seconds):
    script = Path(__file__).with_name("exit_during_search.py")
    done = subprocess.run([sys.executable, script, work, seconds], capture_output=True, text=True, timeout=60)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.skipif(os.name != "posix", reason="needs fork")
def test_forked_workers_run_after_their_parent_has(texts):
    expected = keytwist.crack_many(texts)
    with multiprocessing.get_context("fork").Pool(2) as pool:
        assert pool.map_async(keytwist.crack, texts).get(timeout=120) == expected


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
def test_another_thread_runs_during_a_batch_and_can_interrupt_it(texts):
    hours_of_work = ["xqzjvkwpqzxjvbqkzwxjqvpzkxwq"] * 500_000
    threading.Timer(1.5, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt) as caught:
        keytwist.crack_many(hours_of_work)
    assert caught.traceback[-1].path.name.startswith("_")
    assert keytwist.crack(texts[0]).best.key == "TIDE"
