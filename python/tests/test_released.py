"""Every name, parameter, keyword and attribute of releases 5edb43a and da2329a. Add to these, but change nothing."""

from inspect import Parameter, signature
from operator import attrgetter

import pandas
import pytest

import keytwist


def released_scheme(
    *,
    cipher="vigenere",
    key,
    key_advance="letters",
    alphabet=None,
    alphabet_key=None,
    plain_alphabet=None,
    cipher_alphabet=None,
    indicator_under=None,
    porta_table=None,
    progression=None,
    unreadable=None,
    slips=...,
    first_line=None,
    first_column=None,
    last_line=None,
):
    """A default of `...` stands for any."""


def scheme_of_da2329a(
    *,
    key="",
    key_hex=None,
    layers=...,
    inner_layers=...,
    schedule=None,
    restart_after=None,
    only=None,
    accents=None,
    colour_codes=None,
    clear=...,
):
    """Only what that release added or gave a default."""


SIGNATURES = {
    "crack": lambda text: None,
    "crack_many": lambda texts, *, return_errors=False: None,
    "decrypt": lambda text, key: None,
    "encrypt": lambda text, key: None,
    "experiment": lambda corpus=None, *, prose=None, labelled=None, preset="paper", encoding=None, threads=None: None,
    "period": lambda text: None,
    "period_many": lambda texts, *, return_errors=False: None,
    "twist": lambda text, period: None,
    "twist_plus": lambda text, period: None,
    "twist_plus_plus": lambda text, period: None,
    "Scheme": released_scheme,
    "Slip": lambda position, shift: None,
    "Scheme.encrypt": lambda self, text, *, encoding=None: None,
    "Scheme.decrypt": lambda self, text, *, encoding=None: None,
}
ATTRIBUTES = {
    "Candidate": "cipher key key_advance alphabet alphabet_key plain_alphabet cipher_alphabet indicator_under "
    "porta_table progression unreadable slips first_line first_column last_line language period "
    "confidence doubtful plain_keyword cipher_keyword equivalents plaintext words decrypt encrypt to_dict",
    "ExperimentReport": "version settings source ciphertexts by_domain by_length by_key_length cells csv "
    "figures to_dict",
    "MethodResult": "period reason domain scores ic estimate distances to_dict",
    "PeriodReport": "period confidence letters alphabet key_advance warnings methods to_dict",
    "Rate": "method domain letters letters_per_key_letter key_length texts trials right rate low high misses to_dict",
    "Report": "verdict letters warnings advice candidates best to_dict",
    "Scheme": "cipher key key_advance alphabet alphabet_key plain_alphabet cipher_alphabet indicator_under "
    "porta_table progression unreadable slips first_line first_column last_line decrypt encrypt to_dict",
    "Score": "period score to_dict",
    "Slip": "position shift to_dict",
}

# Added in da2329a.
LATER_SIGNATURES = {
    "decrypt": lambda text, key="": None,
    "decrypt_bytes": lambda data, key="": None,
    "encrypt": lambda text, key="": None,
    "encrypt_bytes": lambda data, key="": None,
    "Scheme": scheme_of_da2329a,
    "Stretch": lambda first, last: None,
    "Scheme.encrypt_bytes": lambda self, data, *, encoding=None: None,
    "Scheme.decrypt_bytes": lambda self, data, *, encoding=None: None,
}
LATER_SCHEME_ATTRIBUTES = (
    "key_hex layers inner_layers schedule restart_after only accents colour_codes clear encrypt_bytes decrypt_bytes"
)
LATER_ATTRIBUTES = {
    "Candidate": f"{LATER_SCHEME_ATTRIBUTES} content exact doubtful_letters",
    "ExperimentReport": "planned _repr_html_",
    "PeriodReport": "accents colour_codes layers _repr_html_",
    "Report": "_repr_html_",
    "Scheme": LATER_SCHEME_ATTRIBUTES,
    "Stretch": "first last to_dict",
}

# Keywords that do not all go together come in several sets.
CIPHER_KEYWORDS = [
    {"cipher": "vigenere", "alphabet": "latin", "alphabet_key": "KRYPTOS", "key_advance": "all", "unreadable": "?"},
    {"cipher": "quagmire4", "plain_alphabet": "SENATOR", "cipher_alphabet": "KRYPTOS", "indicator_under": "E"},
    {"cipher": "porta", "porta_table": "reversed", "encoding": "utf-8"},
    {"cipher": "progressive", "progression": 2},
]
KEYED_KEYWORDS = {"slip": (9, 1), "first_line": 1, "first_column": 2, "last_line": 1}
SEARCH_KEYWORDS = {
    "language": "en",
    "period": 4,
    "min_period": 2,
    "max_period": 9,
    "top": 1,
    "threads": 1,
    "time_limit": 600.0,
}
HINT_KEYWORDS = {"crib": "ferry", "key_pattern": "W??L", "wordlist": ["WILL"]}
DESIGN_KEYWORDS = {
    "key_lengths": [3],
    "domains": [9],
    "texts": 2,
    "keys": 1,
    "key_kind": "random",
    "language": "en",
    "seed": 5,
}

# Added in da2329a.
LATER_CIPHER_KEYWORDS = [
    {"accents": "enciphered", "colour_codes": "skipped", "only": "small"},
    {"schedule": "restart-letter", "restart_after": "E"},
    {"layer": "base64", "inner_layer": "backwards"},
    {"cipher": "xor", "layer": ["base64", "hex"], "inner_layer": "none"},
]
LATER_KEYED_KEYWORDS = [
    {"clear": (1, 7)},
    {"clear": [(1, 7), keytwist.Stretch(20, 24), {"first": 30, "last": 31}]},
    {"slip": [keytwist.Slip(9, 1), {"position": 20, "shift": -1}]},
]


def test_every_name_is_exported():
    names = [*SIGNATURES, *LATER_SIGNATURES, *ATTRIBUTES, *LATER_ATTRIBUTES, "TextWarning"]
    assert {name.split(".")[0] for name in names} <= set(keytwist.__all__)
    assert issubclass(keytwist.TextWarning, UserWarning)
    assert isinstance(keytwist.__version__, str)


@pytest.mark.parametrize(("name", "pattern"), [*SIGNATURES.items(), *LATER_SIGNATURES.items()])
def test_every_parameter_keeps_its_name_place_and_default(name, pattern):
    released, present = signature(pattern).parameters, signature(attrgetter(name)(keytwist)).parameters
    for place, old in enumerate(released.values()):
        new = present[old.name]
        assert new.kind in (old.kind, Parameter.POSITIONAL_OR_KEYWORD)
        assert old.kind is Parameter.KEYWORD_ONLY or list(present).index(old.name) == place
        assert (
            new.default is not Parameter.empty if old.default is ... else old.default in (new.default, Parameter.empty)
        )
    for added in (present[name] for name in present.keys() - released.keys()):
        assert added.default is not Parameter.empty or added.kind is Parameter.VAR_KEYWORD


@pytest.mark.parametrize(("name", "attributes"), [*ATTRIBUTES.items(), *LATER_ATTRIBUTES.items()])
def test_every_attribute_is_there(name, attributes):
    record = getattr(keytwist, name)
    assert set(attributes.split()) <= {*dir(record), *record.__dataclass_fields__}


@pytest.mark.parametrize("keywords", [*CIPHER_KEYWORDS, KEYED_KEYWORDS, *LATER_CIPHER_KEYWORDS, *LATER_KEYED_KEYWORDS])
def test_every_keyword_of_a_known_key_is_taken(prose, keywords):
    secret = keytwist.encrypt(prose, "WILL", **keywords)
    assert secret != prose
    assert keytwist.decrypt(secret, "WILL", **keywords) == prose


@pytest.mark.parametrize("cipher", [*CIPHER_KEYWORDS, *LATER_CIPHER_KEYWORDS])
def test_every_keyword_of_a_search_is_taken(prose, cipher):
    secret, keywords = keytwist.encrypt(prose, "WILL", **cipher), cipher | SEARCH_KEYWORDS
    cracked = keytwist.crack(secret, **keywords, **HINT_KEYWORDS)
    assert cracked.best.plaintext == prose
    assert keytwist.crack_many([secret], **keywords, **HINT_KEYWORDS) == [cracked]
    measured = keytwist.period(secret, **keywords, method="twist")
    assert list(measured.methods) == ["twist"]
    assert keytwist.period_many([secret], **keywords, method="twist") == [measured]


@pytest.mark.parametrize("search", [keytwist.crack, keytwist.period])
def test_a_model_is_taken(search, romeo, fixtures):
    assert search(romeo, model=fixtures / "format-1.ktm", period=4).letters == search(romeo).letters


@pytest.mark.parametrize("size", [{"lengths": [60]}, {"letters_per_key_letter": [20]}])
def test_every_keyword_of_an_experiment_is_taken(prose, size):
    settings = keytwist.experiment(prose=prose, method="twist", **size, **DESIGN_KEYWORDS).settings
    assert settings == settings | size | DESIGN_KEYWORDS | {"methods": ["twist"]}


@pytest.mark.parametrize("cipher", [*CIPHER_KEYWORDS, *LATER_CIPHER_KEYWORDS])
def test_every_keyword_of_a_cipher_is_taken_by_an_experiment(prose, cipher):
    study = keytwist.experiment(prose=prose, method="twist", lengths=120, **cipher, **DESIGN_KEYWORDS)
    assert study.ciphertexts == 2


def test_an_experiment_may_be_typed_blind_and_under_a_model(prose, fixtures):
    design = {"method": "twist", "lengths": 60, "key_lengths": 3, "texts": 2, "keys": 1}
    study = keytwist.experiment(prose=prose, typed=True, blind=True, model=fixtures / "format-2.ktm", **design)
    assert study.settings == study.settings | {"typed": True, "blind": True, "language": "ferry"}
    assert isinstance(study.source["model_sha256"], str)


def test_an_experiment_needs_no_corpus():
    with pytest.warns(keytwist.TextWarning):
        study = keytwist.experiment(method="twist", lengths=60, **DESIGN_KEYWORDS)
    assert isinstance(study.source["drawn_from_model"], str)


@pytest.mark.parametrize("parameter", ["corpus", "labelled"])
def test_an_experiment_takes_a_table(romeo, parameter):
    table = pandas.DataFrame({"ciphertext": [romeo], "period": [4]})
    assert keytwist.experiment(**{parameter: table}, method="twist").ciphertexts == 1


@pytest.mark.parametrize(
    "keywords",
    [
        {"key": b"\x9f\x03", "cipher": "xor"},
        {"key": r"\x9f\x03", "cipher": "xor"},
        {"key_hex": "9f03", "cipher": "xor"},
        {"key": keytwist.Scheme(cipher="xor", key_hex="9f03")},
    ],
)
def test_every_form_of_a_key_of_bytes_is_taken(keywords):
    secret = bytes.fromhex("de77eb62fc68")
    assert keytwist.encrypt_bytes(b"Attack", **keywords) == secret
    assert keytwist.decrypt_bytes(secret, **keywords) == b"Attack"
    assert keytwist.decrypt(secret, **keywords) == "Attack"


def test_a_ciphertext_of_bytes_is_searched(prose):
    secret = keytwist.encrypt_bytes(prose, b"\x9f\x03\xe1", cipher="xor")
    best = keytwist.crack(secret).best
    assert (best.cipher, best.key_hex, best.layers, best.clear) == ("xor", "9f03e1", [], [])
    assert (type(best.exact), type(best.doubtful_letters)) == (float, list)
    assert best.decrypt_bytes(secret) == prose.encode()
    assert keytwist.period(secret).alphabet == "bytes"
