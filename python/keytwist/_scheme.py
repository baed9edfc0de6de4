"""Enciphering and deciphering under a known key."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from numbers import Integral
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native
from ._input import Text, decode, warn
from ._options import KeyedOptions, checked, listed, to_json
from ._record import Record

if TYPE_CHECKING:
    from typing_extensions import Unpack

Kind = TypeVar("Kind", bound="Scheme")
Pair = TypeVar("Pair", "Slip", "Stretch")


@dataclass(frozen=True, repr=False)
class Slip(Record):
    """The key skips `shift` of its letters just before the text's letter at `position`, from 1."""

    position: int
    shift: int


@dataclass(frozen=True, repr=False)
class Stretch(Record):
    """The letters from `first` to `last`, counted from 1. They are not enciphered, and the key waits at them."""

    first: int
    last: int


@dataclass(frozen=True, repr=False, kw_only=True)
class Scheme(Record):
    """A cipher, its key and its settings."""

    cipher: str = "vigenere"
    key: str
    key_advance: str = "letters"
    alphabet: str | None = None
    alphabet_key: str | None = None
    plain_alphabet: str | None = None
    cipher_alphabet: str | None = None
    indicator_under: str | None = None
    porta_table: str | None = None
    progression: int | None = None
    unreadable: str | None = None
    accents: str | None = None
    colour_codes: str | None = None
    slips: list[Slip] = field(default_factory=list)
    clear: list[Stretch] = field(default_factory=list)
    first_line: int | None = None
    first_column: int | None = None
    last_line: int | None = None

    def encrypt(self, text: Text, *, encoding: str | None = None) -> str:
        """Encipher `text` with this scheme."""
        return _apply(self, text, encoding, encrypts=True)

    def decrypt(self, text: Text, *, encoding: str | None = None) -> str:
        """Decipher `text` with this scheme."""
        return _apply(self, text, encoding, encrypts=False)


def scheme_from(kind: type[Kind], data: dict[str, Any]) -> Kind:
    slips = [Slip(**slip) for slip in data.get("slips", [])]
    clear = [Stretch(**stretch) for stretch in data.get("clear", [])]
    return kind(**{**data, "slips": slips, "clear": clear})


def encrypt(text: Text, key: str | Scheme, **options: Unpack[KeyedOptions]) -> str:
    """Encipher `text` under a key or a `Scheme`. Case, and all that is outside the alphabet, stay as they are."""
    return _apply(_scheme(key, options), text, options.get("encoding"), encrypts=True)


def decrypt(text: Text, key: str | Scheme, **options: Unpack[KeyedOptions]) -> str:
    """Decipher `text` under a key or a `Scheme`, such as `report.best`, whose settings `options` override."""
    return _apply(_scheme(key, options), text, options.get("encoding"), encrypts=False)


def _scheme(key: str | Scheme, options: KeyedOptions) -> Scheme:
    if key is None:
        raise ValueError("the key is None, as `report.best` is where no key was found")
    given = checked(options, KeyedOptions)
    given.pop("encoding", None)
    if "slip" in given:
        given["slips"] = _from_pairs(Slip, given.pop("slip"))
    if "clear" in given:
        given["clear"] = _from_pairs(Stretch, given["clear"])
    return replace(key if isinstance(key, Scheme) else Scheme(key=key), **given)


def _from_pairs(kind: type[Pair], given: Any) -> list[Pair]:
    """One pair or several, each as two numbers, as a report has it, or as its JSON does."""
    pairs = listed(given) if not isinstance(given, Mapping) else [given]
    if pairs and isinstance(pairs[0], Integral):
        pairs = [pairs]

    def one(pair: Any) -> Pair:
        if isinstance(pair, str):
            raise ValueError(f"give a pair of numbers, such as (1, 7), and not {pair!r}")
        return pair if isinstance(pair, kind) else kind(**pair) if isinstance(pair, Mapping) else kind(*pair)

    return [one(pair) for pair in pairs]


def _apply(scheme: Scheme, text: Text, encoding: str | None, *, encrypts: bool) -> str:
    text, guesses = decode(text, encoding)
    settings = {own.name: getattr(scheme, own.name) for own in fields(Scheme)}
    settings["slips"] = [slip.to_dict() for slip in scheme.slips]
    settings["clear"] = [stretch.to_dict() for stretch in scheme.clear]
    result, notes = _native.apply(encrypts, text, to_json(settings))
    warn(guesses + notes)
    return result
