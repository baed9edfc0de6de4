from pathlib import Path

import pytest

import keytwist

PICTURE = (Path(__file__).parents[2] / "crates/keytwist/tests/fixtures/picture.png").read_bytes()


def test_a_picture_goes_in_and_comes_back_as_bytes() -> None:
    secret = keytwist.encrypt_bytes(PICTURE, b"\x9f\x03\\", cipher="xor")
    report = keytwist.crack(secret)
    best = report.best
    assert (best.cipher, best.key_hex, best.content, best.language) == ("xor", "9f035c", "PNG image", "none")
    assert best.decrypt_bytes(secret) == keytwist.decrypt_bytes(secret, cipher="xor", key_hex="9f035c") == PICTURE
    assert best.encrypt_bytes(PICTURE) == secret
    with pytest.warns(keytwist.TextWarning, match="not text"):
        assert keytwist.decrypt(secret, best) == best.plaintext
    assert all(shown in report._repr_html_() for shown in ("9f035c", "Content: PNG image"))


def test_layers_are_found_and_can_be_told(prose: str) -> None:
    secret = keytwist.encrypt(prose[:300], "tide", cipher="add", layer="base64")
    best, measured = keytwist.crack(secret).best, keytwist.period(secret)
    assert (best.key, best.layers, best.plaintext) == ("tide", ["base64"], prose[:300])
    assert (measured.period, measured.alphabet, measured.layers) == (4, "bytes", ["base64"])
    assert best.decrypt(secret.encode("utf-16")) == prose[:300]
    assert keytwist.crack(secret, layer=["base64"]).best.key == "tide"
    assert keytwist.crack(secret, layer="none", inner_layer="none", cipher="vigenere").verdict == "unsolved"


def test_what_is_not_text_or_not_for_letters_is_refused() -> None:
    with pytest.raises(ValueError, match="encrypt_bytes"):
        keytwist.encrypt(b"abc", cipher="xor", key_hex="80")
    with pytest.raises(ValueError, match="a key of bytes"):
        keytwist.encrypt("abc", b"key")
    with pytest.raises(ValueError, match="rot14"):
        keytwist.crack("abcdef", layer="rot14")
