"""The keyword options, and their translation for the library. None is the same as leaving one out."""

import json
import operator
from collections.abc import Callable, Iterable, Mapping
from typing import Any, TypedDict

from ._input import FilePath
from ._model import Model
from ._places import Stretch

# From a ciphertext and the periods to choose from, to a period, None, or scores.
OwnMethod = Callable[[str, range], object]
Contender = str | OwnMethod | Mapping[str, OwnMethod]


class SchemeOptions(TypedDict, total=False):
    cipher: str | None
    alphabet: str | None
    alphabet_key: str | None
    key_advance: str | None
    plain_alphabet: str | None
    cipher_alphabet: str | None
    indicator_under: str | None
    porta_table: str | None
    progression: int | None
    unreadable: str | None
    accents: str | None
    colour_codes: str | None
    brackets: str | None
    digits: str | None
    schedule: str | None
    restart_after: str | None
    only: str | None
    layer: str | Iterable[str] | None
    inner_layer: str | Iterable[str] | None


class CipherOptions(SchemeOptions, total=False):
    encoding: str | None
    skip_first: int | None
    skip_last: int | None
    transposition: str | None
    inner_transposition: str | None


class KeyedOptions(CipherOptions, total=False):
    key_hex: str | None
    slip: tuple[int, int] | Iterable[tuple[int, int]] | None
    clear: tuple[int, int] | Stretch | Iterable[tuple[int, int] | Stretch] | None
    first_line: int | None
    first_column: int | None
    last_line: int | None


class SearchOptions(CipherOptions, total=False):
    language: str | None
    model: Model | FilePath | None
    period: int | None
    min_period: int | None
    max_period: int | None
    top: int | None
    effort: str | None
    threads: int | None
    time_limit: float | None


class CrackOptions(SearchOptions, total=False):
    crib: str | Iterable[str] | None
    key: str | None
    key_pattern: str | None
    wordlist: FilePath | Iterable[str] | None


class PeriodOptions(SearchOptions, total=False):
    method: str | Iterable[str] | None


class DesignOptions(SchemeOptions, total=False):
    lengths: int | Iterable[int] | None
    letters_per_key_letter: int | Iterable[int] | None
    key_lengths: int | Iterable[int] | None
    domains: int | Iterable[int] | None
    method: Contender | Iterable[Contender] | None
    texts: int | None
    keys: int | None
    key_kind: str | None
    language: str | None
    model: Model | FilePath | None
    typed: bool | None
    blind: bool | None
    seed: int | None


class TrainOptions(TypedDict, total=False):
    alphabet: str | None
    contexts: int | None
    words: int | None
    word_pairs: int | None
    typed: int | None
    keys: FilePath | Iterable[str] | None
    flags: FilePath | Iterable[str] | None
    code: FilePath | Iterable[FilePath] | None


def checked(options: Mapping[str, object], allowed: type) -> dict[str, Any]:
    """Those that are set. An unknown one is refused, as Python would refuse it."""
    if unknown := sorted(options.keys() - allowed.__annotations__.keys()):
        raise TypeError(f"unknown option {unknown[0]!r}; choose from {', '.join(sorted(allowed.__annotations__))}")
    return {name: value for name, value in options.items() if value is not None}


def listed(value: object) -> list[Any]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def with_layers(options: dict[str, Any]) -> dict[str, Any]:
    """`layer` and `inner_layer` as the library's lists, in which "none" is an empty one."""
    renamed = dict(options)
    for name in renamed.keys() & {"layer", "inner_layer"}:
        layers = listed(renamed.pop(name))
        renamed[f"{name}s"] = [] if layers == ["none"] else layers
    return renamed


def to_json(value: object) -> str:
    # NumPy's integers are not ints, but they are indexes.
    return json.dumps(value, default=operator.index, allow_nan=False)
