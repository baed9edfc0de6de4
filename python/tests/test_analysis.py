import json
import pickle

import pytest

import keytwist


def test_a_candidate_is_the_scheme_that_reads_the_text(prose):
    text = keytwist.encrypt(prose[:300], "lantern", cipher="beaufort")
    report = keytwist.crack(text)
    assert (report.verdict, report.best.cipher, report.best.key) == ("solved", "beaufort", "LANTERN")
    assert report.best.decrypt(text) == report.best.plaintext == prose[:300]


def test_period_and_the_indices_agree_with_the_paper(romeo):
    report = keytwist.period(romeo, max_period=17)
    assert (report.period, report.methods["twist+"].period, report.methods["twist++"].period) == (4, 16, 4)
    indices = (keytwist.twist, keytwist.twist_plus, keytwist.twist_plus_plus)
    assert [round(index(romeo, 4)) for index in indices] == [77, 21, 17]
    assert list(keytwist.period(romeo, method="kasiski").methods) == ["kasiski"]


def test_hints_are_given_singly_as_lists_or_as_files(tmp_path):
    text = keytwist.encrypt("largeandsilentma", "QZXKWJVBPM")
    (tmp_path / "keys.txt").write_text("other\r\nqzxkwjvbpm\r\n", "utf-16")
    for hints in (
        {"crib": "largeandsile"},
        {"crib": ["large@1", "andsile@6"]},
        {"wordlist": ["other", "qzxkwjvbpm"]},
        {"wordlist": tmp_path / "keys.txt"},
    ):
        assert keytwist.crack(text, cipher="vigenere", language="en", **hints).best.key == "QZXKWJVBPM"


def test_a_model_file_takes_the_place_of_the_languages(prose, fixtures):
    assert keytwist.crack(keytwist.encrypt(prose, "tide"), model=fixtures / "format-1.ktm").best.language == "ferry"


def test_bytes_are_read_as_a_saved_file():
    plain = "Рано утром мы спустились через тихий лес к реке, где старый рыбак уже ждал нас"
    report = keytwist.crack(keytwist.encrypt(plain, "маяк").encode("cp1251"))
    assert report.best.plaintext == plain
    assert "windows-1251" in report.warnings[0]


def test_a_slip_can_be_given_back(prose):
    text = keytwist.encrypt("".join(filter(str.isalpha, prose)), "manchester")
    text = text[:200] + text[201:]
    best = keytwist.crack(text).best
    assert [slip.shift for slip in best.slips] == [1]
    assert keytwist.decrypt(text, best.key, slip=[(best.slips[0].position, 1)]) == best.plaintext
    assert keytwist.decrypt("bbbb", "bc", slip=(2, 1)) == "aaza"


@pytest.mark.parametrize("analyse", [keytwist.crack, keytwist.period])
def test_results_pickle_and_become_plain_data(analyse, romeo):
    report = analyse(romeo)
    assert pickle.loads(pickle.dumps(report)) == report
    assert b"keytwist._" not in pickle.dumps(report)
    assert json.loads(json.dumps(report.to_dict())) == report.to_dict()
    assert "period=4" in repr(report)
    assert len(repr(report)) < 300


def test_letters_left_clear_raise_a_warning_at_the_call():
    with pytest.warns(keytwist.TextWarning, match="stayed clear") as caught:
        assert keytwist.encrypt("café", "river") == "tiaé"
    assert caught[0].filename == __file__


def test_a_time_limit_gives_the_best_so_far():
    assert "stopped early" in keytwist.crack("xqzjvkwpqzxjvbqkzwxjqvpzkxwq", time_limit=0).warnings[0]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: keytwist.crack("+++ 123"), "^the text has no letters"),
        (lambda: keytwist.crack(b"%PDF-1.7"), "a PDF document"),
        (lambda: keytwist.crack("some text", cipher="enigma"), "choose from vigenere"),
        (lambda: keytwist.crack("some text", period=-1), "^period: "),
        (lambda: keytwist.crack("some text", threads=0), "threads is 0"),
        (lambda: keytwist.period("some text", time_limit=-1), "number of seconds"),
        (lambda: keytwist.encrypt("hello", ""), "key"),
        (lambda: keytwist.twist("hello", -2), "must be positive"),
    ],
)
def test_bad_input_raises_value_error(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_a_wrong_option_or_type_raises_type_error(tmp_path):
    with pytest.raises(TypeError, match="unknown option 'cribs'; choose from"):
        keytwist.crack("some text", cribs=["x"])
    with pytest.raises(TypeError, match="read_bytes"):
        keytwist.crack(tmp_path)
    with pytest.raises(TypeError, match="put it in a list"):
        keytwist.crack_many("some text")


def test_messages_name_keywords_and_leave_the_users_text_alone():
    with pytest.raises(ValueError, match=r"^min_period=9 is above max_period=3;"):
        keytwist.crack("abcdef", min_period=9, max_period=3)
    with pytest.raises(ValueError, match='the crib "--period@90" ends'):
        keytwist.crack("abcdef", crib="--period@90")
    assert "(crib=)" in keytwist.crack("A" * 500, language="en", cipher="vigenere").advice[0]
