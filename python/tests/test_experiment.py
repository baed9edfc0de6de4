import json
import os
import pickle
import signal
import threading

import pandas
import pytest

import keytwist

DESIGN = {"lengths": 300, "key_lengths": range(3, 6), "domains": 15, "texts": 2, "keys": 2, "method": "shifts"}


def test_a_folder_gives_what_its_prose_does(prose, tmp_path):
    (tmp_path / "ferry.txt").write_text(prose, "utf-16")
    (tmp_path / ".DS_Store").write_bytes(b"\0\0\0\1Bud1")
    report = keytwist.experiment(tmp_path, **DESIGN)
    assert report == keytwist.experiment(prose=prose, threads=1, **DESIGN) == pickle.loads(pickle.dumps(report))
    assert [(cell.key_length, cell.trials, cell.right) for cell in report.cells] == [(3, 4, 4), (4, 4, 4), (5, 4, 4)]
    assert len(report.csv.splitlines()) == 4
    assert "<svg" in report.figures["key-length-domain-15.svg"]


def test_lengths_replace_those_of_the_short_preset(prose):
    assert keytwist.experiment(prose=prose, preset="short", **DESIGN).cells[0].letters == 300


def test_a_labelled_set_is_scored(romeo):
    report = keytwist.experiment(
        labelled=[{"ciphertext": romeo, "period": 4}], domains=17, method=["twist+", "twist++"]
    )
    assert [(rate.right, rate.misses["multiple"]) for rate in report.by_domain] == [(0, 1), (1, 0)]


def test_a_labelled_set_is_read_from_a_file(romeo, tmp_path):
    samples = [{"ciphertext": romeo, "key": "WILL"}]
    (tmp_path / "set.jsonl").write_text(json.dumps(samples[0]) + "\r\n\r\n", "utf-8-sig")
    assert keytwist.experiment(labelled=tmp_path / "set.jsonl") == keytwist.experiment(labelled=samples)


def test_a_small_corpus_or_two_sources_are_refused(prose):
    with pytest.raises(ValueError, match=r"140,?000"):
        keytwist.experiment(prose=prose)
    with pytest.raises(ValueError, match="exactly one"):
        keytwist.experiment("prose/", prose=prose)


def test_with_no_corpus_the_model_makes_the_passages():
    with pytest.warns(keytwist.TextWarning, match="built-in model"):
        report = keytwist.experiment(**DESIGN | {"method": ["columns", "shifts"]})
    assert (report.source["drawn_from_model"], report.settings["methods"]) == ("en", ["columns"])
    assert "not real prose" in report._repr_html_()


def test_an_empty_folder_is_not_taken_for_no_corpus(tmp_path):
    with pytest.raises(ValueError, match="has 0 letters"):
        keytwist.experiment(tmp_path)


def test_links_back_to_a_folder_add_nothing(prose, tmp_path):
    (tmp_path / "inner").mkdir()
    (tmp_path / "inner/ferry.txt").write_text(prose, "utf-8")
    for link in ("again", "inner/up", "inner/up-too"):
        (tmp_path / link).symlink_to(tmp_path)
    assert keytwist.experiment(tmp_path, **DESIGN) == keytwist.experiment(prose=prose, **DESIGN)


def test_a_data_frame_with_gaps_is_a_labelled_set(romeo):
    samples = [{"ciphertext": romeo, "period": 4}, {"ciphertext": romeo, "key": "WILL"}]
    frame, expected = pandas.DataFrame(samples), keytwist.experiment(labelled=samples)
    frame["seen"] = pandas.Timestamp("1863-01-01")
    assert keytwist.experiment(frame) == keytwist.experiment(labelled=frame.convert_dtypes()) == expected
    with pytest.raises(ValueError, match="no column 'ciphertext'"):
        keytwist.experiment(frame[["key"]])


def test_the_keywords_of_a_cipher_set_the_scheme(prose):
    design = DESIGN | {"method": "crack", "key_lengths": 4, "keys": 1, "domains": None}
    report = keytwist.experiment(prose=prose, cipher="xor", layer="hex", blind=True, **design)
    assert (report.settings["scheme"]["cipher"], report.settings["scheme"]["layers"]) == ("xor", ["hex"])
    assert [(rate.domain, rate.right) for rate in report.by_domain] == [(100, 2)]
    with pytest.raises(ValueError, match="drop domains"):
        keytwist.experiment(prose=prose, blind=True, **DESIGN)


def test_a_model_takes_the_place_of_the_language(prose, fixtures):
    assert keytwist.experiment(prose=prose, model=fixtures / "format-1.ktm", **DESIGN).settings["language"] == "ferry"
    with pytest.raises(ValueError, match="not both"):
        keytwist.experiment(prose=prose, model=fixtures / "format-1.ktm", language="en")


def test_an_interrupt_carries_what_was_scored(prose):
    # Nothing shows when the first ciphertext is scored, so the signal comes later and later.
    for wait in (0.5, 2, 8, 32):
        threading.Timer(wait, os.kill, (os.getpid(), signal.SIGINT)).start()
        with pytest.raises(KeyboardInterrupt) as caught:
            keytwist.experiment(prose=prose, **DESIGN | {"keys": 10**9})
        if report := getattr(caught.value, "report", None):
            break
    assert report.planned == 6 * 10**9
    assert report.ciphertexts == report.by_domain[0].trials > 0
