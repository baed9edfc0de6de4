import pickle

import pytest

import keytwist


def test_a_candidate_is_a_key_with_all_its_settings(prose):
    secret = keytwist.encrypt(prose, "LANTERN", cipher="beaufort", key_advance="all")
    best = keytwist.crack(secret).best
    assert keytwist.decrypt(secret, best) == prose
    assert keytwist.encrypt(prose, best) == secret
    assert keytwist.encrypt(prose, best, key_advance="letters") == keytwist.encrypt(prose, "LANTERN", cipher="beaufort")
    with pytest.raises(ValueError, match="no key was found"):
        keytwist.decrypt(secret, None)


@pytest.mark.parametrize(
    ("name", "value", "mark"), [("accents", "enciphered", "é"), ("colour_codes", "skipped", "\x1b[31m")]
)
def test_a_way_of_reading_goes_in_and_comes_back(prose, name, value, mark):
    plain = prose[:500].replace("he ", f"h{mark} ")
    secret = keytwist.encrypt(plain, "LANTERN", **{name: value})
    with pytest.warns(keytwist.TextWarning):
        assert secret != keytwist.encrypt(plain, "LANTERN")
    best, measured = keytwist.crack(secret, **{name: value}).best, keytwist.period(secret, **{name: value})
    assert (best.key, getattr(best, name)) == ("LANTERN", value)
    assert (measured.period, getattr(measured, name)) == (7, value)
    assert keytwist.decrypt(secret, best) == keytwist.decrypt(secret, "LANTERN", **{name: value})


def test_a_clear_prefix_goes_in_and_comes_back():
    flag = "picoCTF{v1g3n3r3_1s_n0t_s3cur3}"
    secret = keytwist.encrypt(flag, "PIZZA", clear=(1, 7))
    assert secret == "picoCTF{k1o3m3q3_1s_c0b_r3bug3}"
    best = keytwist.crack(secret).best
    assert (best.plaintext, best.clear, best.doubtful_letters) == (flag, [keytwist.Stretch(1, 7)], [])
    assert 0.98 < best.exact <= best.confidence
    assert best.encrypt(flag) == secret
    for clear in ([(1, 3), (4, 7)], best.clear, best.clear[0], best.to_dict()["clear"]):
        assert keytwist.decrypt(secret, "PIZZA", clear=clear) == flag


@pytest.mark.parametrize(("clear", "fault"), [((7, 1), "no stretch"), ("1-7", "a pair of numbers")])
def test_what_is_no_stretch_is_refused(clear, fault):
    with pytest.raises(ValueError, match=fault):
        keytwist.encrypt("abc", "KEY", clear=clear)


def test_a_scheme_pickled_without_a_later_field_still_works():
    scheme = keytwist.Scheme(key="LEMON")
    del vars(scheme)["clear"]
    assert pickle.loads(pickle.dumps(scheme)).decrypt("Lxfopv") == "Attack"


@pytest.mark.parametrize(
    "settings", [{"schedule": "restart-word"}, {"schedule": "restart-letter", "restart_after": "E"}, {"only": "small"}]
)
def test_a_schedule_goes_in_and_comes_back(prose, settings):
    secret = keytwist.encrypt(prose[:400], "TIDE", **settings)
    for best in keytwist.crack(secret).best, keytwist.crack(secret, **settings).best:
        assert {name: getattr(best, name) for name in settings} == settings
        assert keytwist.decrypt(secret, best) == prose[:400]


def test_a_candidate_from_a_paste_deciphers_that_paste():
    message = "Bring the lantern and wait for me behind the north gate"
    paste = f"enc = bytes.fromhex('{keytwist.encrypt(message, 'oak', cipher='xor', layer='hex')}')"
    best = keytwist.crack(paste, key="oak", effort="quick").best
    assert (best.plaintext, best.decrypt(paste), best.skip_first) == (message, message, 20)


def test_texts_under_one_key_are_solved_together():
    messages = ["Bring the lantern and wait for me", "The boat will not come before dawn"]
    reports = keytwist.crack_together([keytwist.encrypt(message, "QZXWINTERKV") for message in messages])
    assert [report.best.plaintext for report in reports] == messages


def test_an_exercise_is_capitals_in_groups():
    assert keytwist.encrypt("Attack at dawn!", "LEMON", groups=5) == "LXFOP VEFRN HR\n"
    with pytest.raises(ValueError, match="at least 1 letter"):
        keytwist.encrypt("Attack", "LEMON", groups=0)


def test_an_order_is_found_told_and_carried_by_its_candidate(prose):
    secret = keytwist.encrypt(prose, "WILL", inner_transposition="columns:CARGO")
    best = keytwist.crack(secret, inner_transposition="columns").best
    assert (best.key, best.inner_transposition) == ("WILL", "columns:2,1,5,3,4")
    assert best.decrypt(secret) == prose
    assert keytwist.crack(secret, transposition="none", effort="quick").looks_like[0] == "periodic"
