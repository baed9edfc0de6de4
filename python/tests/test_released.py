"""Every name, parameter, keyword and attribute of release 0.1.0. Add to these, but change nothing."""

from inspect import Parameter, signature
from operator import attrgetter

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


def test_every_name_is_exported():
    assert {name.split(".")[0] for name in [*SIGNATURES, *ATTRIBUTES, "TextWarning"]} <= set(keytwist.__all__)
    assert issubclass(keytwist.TextWarning, UserWarning)
    assert isinstance(keytwist.__version__, str)


@pytest.mark.parametrize("name", SIGNATURES)
def test_every_parameter_keeps_its_name_place_and_default(name):
    released, present = signature(SIGNATURES[name]).parameters, signature(attrgetter(name)(keytwist)).parameters
    for place, old in enumerate(released.values()):
        new = present[old.name]
        assert new.kind in (old.kind, Parameter.POSITIONAL_OR_KEYWORD)
        assert old.kind is Parameter.KEYWORD_ONLY or list(present).index(old.name) == place
        assert (
            new.default is not Parameter.empty if old.default is ... else old.default in (new.default, Parameter.empty)
        )
    for added in (present[name] for name in present.keys() - released.keys()):
        assert added.default is not Parameter.empty or added.kind is Parameter.VAR_KEYWORD


@pytest.mark.parametrize("name", ATTRIBUTES)
def test_every_attribute_is_there(name):
    record = getattr(keytwist, name)
    assert set(ATTRIBUTES[name].split()) <= {*dir(record), *record.__dataclass_fields__}


@pytest.mark.parametrize("keywords", [*CIPHER_KEYWORDS, KEYED_KEYWORDS])
def test_every_keyword_of_a_known_key_is_taken(prose, keywords):
    secret = keytwist.encrypt(prose, "WILL", **keywords)
    assert secret != prose
    assert keytwist.decrypt(secret, "WILL", **keywords) == prose


@pytest.mark.parametrize("cipher", CIPHER_KEYWORDS)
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
