import base64
import random
import re
import string

import keytwist


def figures(report):
    return [base64.b64decode(data).decode() for data in re.findall(r'base64,([^"]+)', report._repr_html_())]


def test_a_report_shows_its_key_and_escapes_the_text(prose):
    html = keytwist.crack(keytwist.encrypt("<b>The</b> & " + prose[:300], "TIDE"))._repr_html_()
    assert ">TIDE</td>" in html
    assert "&lt;b&gt;The&lt;/b&gt; &amp; The ferry" in html
    assert "<b>The" not in html
    assert "may be wrong" not in html


def test_doubtful_letters_are_marked_in_the_escaped_text():
    report = keytwist.crack("<YKAIUDSRZDYCGKTCZMHXNACJUNBHNDBI", language="en", cipher="vigenere")
    best, html = report.best, report._repr_html_()
    assert "The marked letters may be wrong" in html
    assert 'anywhere">&lt;' in html
    assert re.findall("<mark><u>(.)</u>", html) == [best.plaintext[place - 1] for place in best.doubtful_letters]


def test_an_unsolved_report_shows_advice_and_no_reading():
    report = keytwist.crack("QXZ" * 40, language="en", cipher="vigenere")
    html = report._repr_html_()
    assert "Not solved" in html
    assert "<li>" in html
    assert report.best.plaintext[:30] not in html


def test_each_curve_keeps_its_own_domain_under_a_long_key(prose):
    rng = random.Random(1)
    plain, key = " ".join(rng.choices(prose.split(), k=720)), "".join(rng.choices(string.ascii_uppercase, k=120))
    report = keytwist.period(keytwist.encrypt(plain, key))
    (svg,) = figures(report)
    assert "Period 120" in report._repr_html_()
    assert "shifts: picks m = 120" in svg
    assert re.search(r"twist\+\+: highest at m = \d+, of 2 to 100", svg)


def test_a_method_without_a_curve_draws_none(romeo):
    report = keytwist.period(romeo, method="friedman")
    assert ">friedman</td>" in report._repr_html_()
    assert figures(report) == []


def test_an_experiment_shows_its_figures(prose):
    report = keytwist.experiment(prose=prose, lengths=100, key_lengths=3, texts=2, keys=1, method="twist")
    assert figures(report) == list(report.figures.values())
    assert len(report.figures) == 3


def test_a_working_draws_itself_and_keeps_text_as_text(prose):
    working = keytwist.explain(keytwist.encrypt("<i> " + prose, "WILL"), language="en")
    assert working.by_hand
    assert working.steps[0]["title"] == "The index of coincidence"
    drawn = working._repr_html_()
    assert drawn.count("<svg") == 8
    assert "&lt;i&gt; The ferry" in drawn
    assert "<body>" not in drawn


def test_methods_that_disagree_are_not_headed_by_one_of_them(prose):
    report = keytwist.period(keytwist.encrypt(prose, "WILL"), method=["twist", "twist++"])
    assert "<b>The methods disagree</b>" in report._repr_html_()
