import functools
import os
import pickle
import runpy
import signal
import threading
import time
import traceback
from collections import Counter
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import numpy
import pandas
import pytest

import keytwist

pytestmark = pytest.mark.filterwarnings("ignore:the passages are drawn")

DESIGN = {"lengths": 120, "key_lengths": [3, 4], "domains": 6, "texts": 3, "keys": 2, "keep_attempts": True}


def twist(text, period):
    def of_column(column):
        counts = sorted(Counter(column).values(), reverse=True)
        return (sum(counts[:13]) - sum(counts[13:])) / len(column)

    return 100 * sum(of_column(text[start::period]) for start in range(period)) / period


def twist_plus_plus(text, domain):
    periods = [m for m in domain if m <= len(text) // 12]
    t = {m: twist(text, m) for m in range(1, max(periods) + 2)}
    return {m: t[m] - (t[m - 1] + t[m + 1]) / 2 for m in periods}


def answers(method):
    return {attempt.answer for attempt in keytwist.experiment(method=method, **DESIGN).attempts}


def test_twist_plus_plus_in_python_scores_exactly_as_the_built_in_one():
    design = {"key_lengths": range(2, 21), "texts": 3, "keys": 2, "keep_attempts": True}
    report = keytwist.experiment(method=["twist++", twist_plus_plus], **design)
    theirs, ours = report.attempts[0::2], report.attempts[1::2]
    assert len(ours) == 2 * report.ciphertexts == 912
    assert [attempt._replace(method="twist++") for attempt in ours] == theirs
    assert {attempt.outcome for attempt in ours} >= {"right", "largest_divisor", "other"}
    cells = [replace(cell, method="twist++") for cell in report.cells if cell.method == "twist_plus_plus"]
    assert cells == [cell for cell in report.cells if cell.method == "twist++"]
    assert [(pair.only_first, pair.only_second) for pair in report.comparisons] == [(0, 0), (0, 0)]


@pytest.mark.parametrize(
    "result",
    [
        4,
        4.0,
        numpy.int64(4),
        {4: 1, 3: 0, 99: 5},
        [0, 0, 1, 1, 0],
        numpy.array([0, 1, 2, 1, -numpy.inf], dtype="float32"),
        pandas.Series({2: 0.5, 4: 0.7}),
    ],
)
def test_every_form_of_an_answer_is_taken(result):
    assert answers(lambda text, domain: result) == {4}


@pytest.mark.parametrize("result", [None, {}])
def test_a_method_may_have_no_answer(result):
    assert answers(lambda text, domain: result) == {None}


@pytest.mark.parametrize(
    ("result", "cause"),
    [
        ("4", "returned '4'; return a period"),
        (True, "returned True"),
        (4.5, "gave 4.5 as a period"),
        (0, "gave 0 as a period"),
        (float("nan"), "gave nan as a period"),
        ((4, 0.9), "gave 2 scores for the 5 periods"),
        ({"4": 1}, "gave '4' as a period"),
        ({4: "high"}, "the score 'high'"),
        ({4: float("nan")}, "period 4 is NaN"),
    ],
)
def test_nonsense_is_refused_with_the_methods_name(result, cause):
    with pytest.raises((TypeError, ValueError), match=f"mine.*{cause}"):
        answers({"mine": lambda text, domain: result})


def test_methods_are_named_by_their_functions_or_by_a_dict():
    def fixed(period, text, domain):
        return period

    method = [functools.partial(fixed, 3), {"=<b>&,": functools.partial(fixed, 4)}, "kasiski"]
    report = keytwist.experiment(method=method, **DESIGN)
    assert [rate.method for rate in report.by_domain] == ["kasiski", "fixed", "=<b>&,"]
    assert '\n"\'=<b>&,",6,120,' in report.csv
    assert "=<b>&," in "".join(ElementTree.fromstring(report.figures["key-length-domain-6.svg"]).itertext())
    assert "=<b>" not in report._repr_html_()
    assert pickle.loads(pickle.dumps(report)) == report
    with pytest.raises(ValueError, match="given twice"):
        answers([method[0], method[0]])
    with pytest.raises(TypeError, match="a method is a name, a function"):
        answers(7)


def test_attempts_are_rows_of_a_data_frame_that_the_comparison_agrees_with():
    report = keytwist.experiment(method=["kasiski", {"four": lambda text, domain: 4}], **DESIGN)
    frame = pandas.DataFrame(report.attempts)
    assert all(frame.key.str.len() == frame.key_length)
    assert all(frame.ciphertext.str.len() == frame.letters)
    right = frame.pivot(index="id", columns="method", values="outcome") == "right"
    for first, second in (("four", "kasiski"), ("kasiski", "four")):
        (pair,) = report.compare(first, second)
        assert (pair.first, pair.only_first) == (first, sum(right[first] & ~right[second]))
        assert pair.low < pair.difference == pytest.approx(right[first].mean() - right[second].mean())
        assert pair.difference < pair.high
    with pytest.raises(ValueError, match="took part: kasiski, four"):
        report.compare("four", "twist")
    assert keytwist.experiment(**DESIGN | {"keep_attempts": False}).attempts is None


def test_an_error_reaches_the_user_with_its_traceback():
    def faulty(text, domain):
        return 1 // 0

    with pytest.raises(ZeroDivisionError) as caught:
        answers(faulty)
    assert traceback.extract_tb(caught.tb)[-1].line == "return 1 // 0"


def test_ctrl_c_breaks_into_a_method_and_keeps_what_was_scored():
    asked = []

    def stuck(text, domain):
        if len(asked) == 5:
            threading.Timer(0.05, os.kill, (os.getpid(), signal.SIGINT)).start()
            time.sleep(600)
        asked.append(text)
        return 4

    with pytest.raises(KeyboardInterrupt) as caught:
        keytwist.experiment(method=["twist", stuck], threads=1, **DESIGN)
    report = caught.value.report
    assert (report.ciphertexts, report.planned, report.compare("stuck", "twist")[0].trials) == (5, 12, 5)
    assert [attempt.ciphertext for attempt in report.attempts if attempt.method == "stuck"] == asked


def test_a_method_runs_on_the_callers_thread_and_may_call_keytwist():
    def nested(text, domain):
        assert threading.current_thread() is threading.main_thread()
        return keytwist.period(text, method="kasiski", max_period=domain[-1], cipher="vigenere", language="en").period

    (pair,) = keytwist.experiment(method=["kasiski", nested], **DESIGN).comparisons
    assert (pair.only_first, pair.only_second) == (0, 0)
    assert pair.both > 0


@pytest.mark.skipif(not hasattr(os, "fork"), reason="it forks")
@pytest.mark.filterwarnings("ignore:.*multi-threaded:DeprecationWarning")
def test_forks_and_a_method_do_not_wait_for_each_other_for_ever():
    def fork():
        if (child := os.fork()) == 0:
            os._exit(4)
        return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])

    other = threading.Thread(target=fork)

    def beside_a_fork(text, domain):
        if other.ident is None:
            other.start()
            time.sleep(0.1)
        return keytwist.period(text, period=4, method="twist").period

    assert answers(lambda text, domain: fork()) == answers(beside_a_fork) == {4}
    other.join()


def test_a_report_says_where_a_method_could_not_have_answered():
    report = keytwist.experiment(method="twist++", **DESIGN | {"key_lengths": [10, 11], "domains": 40})
    assert [cell.out_of_reach for cell in report.cells] == [0, 6]
    assert "Periods 2 to 40: twist++ could not have answered 6 of the 12" in report._repr_html_()


def test_the_example_measures_its_variant_against_twist_plus_plus(capsys):
    example = runpy.run_path(str(Path(__file__).parents[2] / "examples/new_twist.py"))
    comparisons = example["compare"](None, texts=20, keys=1)
    assert [(pair.domain, pair.trials) for pair in comparisons] == [(15, 720), (20, 720)]
    assert all(pair.only_first > pair.only_second > 0 for pair in comparisons)
    assert "Periods 2 to 20" in capsys.readouterr().out
