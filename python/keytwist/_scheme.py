"""Enciphering and deciphering under a known key."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, fields, replace
from numbers import Integral
from typing import TYPE_CHECKING, Any, TypeVar

from . import _native
from ._input import Text, as_given, decode, warn
from ._options import KeyedOptions, checked, listed, to_json, with_layers
from ._places import Slip, Stretch
from ._record import Record

if TYPE_CHECKING:
    from typing_extensions import Unpack

OVER_BYTES = ("xor", "add", "xor-sparing")

TURNS = ("backwards", "rot13", "rot47")
ARCHIVES = ("gzip", "zlib")

Kind = TypeVar("Kind", bound="Scheme")
Pair = TypeVar("Pair", Slip, Stretch)


@dataclass(frozen=True, repr=False, kw_only=True)
class Scheme(Record):
    """A cipher, its key and its settings."""

    cipher: str = "vigenere"
    key: str = ""
    key_hex: str | None = None
    layers: list[str] = field(default_factory=list)
    inner_layers: list[str] = field(default_factory=list)
    transposition: str | None = None
    inner_transposition: str | None = None
    key_advance: str = "letters"
    schedule: str | None = None
    restart_after: str | None = None
    only: str | None = None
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
    brackets: str | None = None
    digits: str | None = None
    encoding: str | None = None
    skip_first: int | None = None
    skip_last: int | None = None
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

    def encrypt_bytes(self, data: Text, *, encoding: str | None = None) -> bytes:
        """Encipher `data` with this scheme, and give the exact bytes."""
        return _apply_to_bytes(self, data, encoding, encrypts=True)

    def decrypt_bytes(self, data: Text, *, encoding: str | None = None) -> bytes:
        """Decipher `data` with this scheme, and give the exact bytes."""
        return _apply_to_bytes(self, data, encoding, encrypts=False)


Key = str | bytes | Scheme


def scheme_from(kind: type[Kind], data: dict[str, Any]) -> Kind:
    slips = [Slip(**slip) for slip in data.get("slips", [])]
    clear = [Stretch(**stretch) for stretch in data.get("clear", [])]
    return kind(**{**data, "slips": slips, "clear": clear})


def encrypt(text: Text, key: Key = "", *, groups: int | None = None, **options: Unpack[KeyedOptions]) -> str:
    """Encipher `text` under a key or a `Scheme`.

    Case, and all that is outside the alphabet, stay as they are, unless `groups` asks for capitals in groups of a size.
    """
    if groups is None:
        return _apply(_scheme(key, options), text, options.get("encoding"), encrypts=True)
    message, guesses = decode(text, options.get("encoding"))
    result, notes = _native.encrypt_in_groups(message, _settings(_scheme(key, options)), groups)
    warn(guesses + notes, stacklevel=3)
    return result


def decrypt(text: Text, key: Key = "", **options: Unpack[KeyedOptions]) -> str:
    """Decipher `text` under a key or a `Scheme`, such as `report.best`, whose settings `options` override."""
    return _apply(_scheme(key, options), text, options.get("encoding"), encrypts=False)


def encrypt_bytes(data: Text, key: Key = "", **options: Unpack[KeyedOptions]) -> bytes:
    """As `encrypt`, but the result need not be text."""
    return _apply_to_bytes(_scheme(key, options), data, options.get("encoding"), encrypts=True)


def decrypt_bytes(data: Text, key: Key = "", **options: Unpack[KeyedOptions]) -> bytes:
    """The exact bytes of the message, of which `decrypt` gives only a preview if they are not text."""
    return _apply_to_bytes(_scheme(key, options), data, options.get("encoding"), encrypts=False)


def _scheme(key: Key, options: KeyedOptions) -> Scheme:
    if key is None:
        raise ValueError("the key is None, as `report.best` is where no key was found")
    given = with_layers(checked(options, KeyedOptions))
    given.pop("encoding", None)
    if "slip" in given:
        given["slips"] = _from_pairs(Slip, given.pop("slip"))
    if "clear" in given:
        given["clear"] = _from_pairs(Stretch, given["clear"])
    if isinstance(key, bytes):
        if given.get("cipher") not in OVER_BYTES:
            raise ValueError('a key of bytes is for cipher="xor" or cipher="add"')
        key = "".join(f"\\x{byte:02x}" for byte in key)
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
    given, guesses = _input_for(scheme, text, encoding, encrypts=encrypts)
    if isinstance(given, str):
        result, notes = _native.apply(encrypts, given, _settings(scheme))
    elif encrypts:
        result, notes = _as_text(_native.apply_to_bytes(True, given, _settings(scheme))), []
    else:
        result, notes = _native.read(given, _settings(scheme))
    warn(guesses + notes)
    return result


def _apply_to_bytes(scheme: Scheme, data: Text, encoding: str | None, *, encrypts: bool) -> bytes:
    given, guesses = _input_for(scheme, data, encoding, encrypts=encrypts)
    warn(guesses)
    return _native.apply_to_bytes(encrypts, given.encode() if isinstance(given, str) else given, _settings(scheme))


def _input_for(scheme: Scheme, text: Text, encoding: str | None, *, encrypts: bool) -> tuple[Text, list[str]]:
    """Bytes are decoded, unless the scheme's first step takes them as they are."""
    is_over_bytes = str(scheme.cipher).lower() in OVER_BYTES
    layers = [layer for layer in (scheme.inner_layers if encrypts else scheme.layers) if layer not in TURNS]
    takes_bytes = (is_over_bytes or bool(layers)) if encrypts else (layers[0] in ARCHIVES if layers else is_over_bytes)
    if takes_bytes:
        return as_given(text, encoding)
    return decode(text, encoding or (None if encrypts or isinstance(text, str) else scheme.encoding))


def _as_text(ciphertext: bytes) -> str:
    try:
        return ciphertext.decode()
    except UnicodeDecodeError:
        raise ValueError('the ciphertext is not text; use encrypt_bytes, or write it with layer="hex"') from None


def _settings(scheme: Scheme) -> str:
    settings = {own.name: getattr(scheme, own.name) for own in fields(Scheme)}
    settings["slips"] = [slip.to_dict() for slip in scheme.slips]
    settings["clear"] = [stretch.to_dict() for stretch in scheme.clear]
    return to_json(settings)
