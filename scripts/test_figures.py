"""The parts of `figures.py` that need no prose."""

import pytest
from calibrate import Outcome, Trial, in_bands
from figures import filled, percent

PAGE = "Before\n<!-- figures: one -->\nold\n<!-- end -->\nBetween\n<!-- figures: two -->\n<!-- end -->\nAfter\n"


def test_only_what_is_between_the_marks_is_replaced() -> None:
    blocks = {"one": "first \\1", "two": "second"}
    page = filled(PAGE, blocks)
    assert page == PAGE.replace("old\n", "\nfirst \\1\n\n").replace("two -->\n", "two -->\n\nsecond\n\n")
    assert filled(page, blocks) == page


def test_a_mark_that_nothing_measures_is_refused() -> None:
    with pytest.raises(SystemExit, match="two"):
        filled(PAGE, {"one": "first"})


def test_one_miss_is_never_rounded_away() -> None:
    assert [percent(right, 9200) for right in (9200, 9199, 0)] == ["100", "99.9", "0.0"]


def test_the_outer_bands_are_the_verdicts() -> None:
    bands = in_bands([Outcome(said, True) for said in (0.0, 0.099, 0.1, 0.979, 0.98, 1.0)])
    assert [len(band.outcomes) for band in bands] == [2, 1, 0, 1, 2]


def test_a_trial_is_enciphered_by_vigenere() -> None:
    assert Trial("Attack at dawn", "LEMON").ciphertext() == "Lxfopv ef rnhr"
