import multiprocessing
import os
import signal
import threading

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
