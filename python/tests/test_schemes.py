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
