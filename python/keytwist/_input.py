"""Texts and files, as people have them."""

import math
import os
import warnings
from collections.abc import Iterable
from pathlib import Path

from . import _native

Text = str | bytes
FilePath = str | os.PathLike[str]


class TextWarning(UserWarning):
    """Something about a text was guessed or left as it was, and the result has no field to say so."""


class NotTextError(TypeError, ValueError):
    """The wrong type for a call, and in a batch one unusable text like any other."""


def is_missing(value: object) -> bool:
    """None, NaN, or pandas' NA or NaT."""
    is_nan = isinstance(value, float) and math.isnan(value)
    return value is None or is_nan or type(value).__name__ in ("NAType", "NaTType")


def warn(notes: Iterable[str], stacklevel: int = 4) -> None:
    for note in notes:
        warnings.warn(note, TextWarning, stacklevel=stacklevel)


def decode(text: Text, encoding: str | None = None) -> tuple[str, list[str]]:
    if isinstance(text, str):
        text.encode()  # A lone surrogate raises here, for this text alone.
        return text, []
    if isinstance(text, bytes | bytearray):
        return _native.decode(bytes(text), encoding)
    if is_missing(text):
        raise NotTextError(f"the text is missing ({text})")
    raise NotTextError(f"a text is str or bytes, not {type(text).__name__}; for a file, pass path.read_bytes()")


def as_given(text: Text, encoding: str | None) -> tuple[Text, list[str]]:
    """As `decode`, but bytes with no named encoding stay bytes, since they may be no text."""
    if isinstance(text, bytes | bytearray) and encoding is None:
        return bytes(text), []
    return decode(text, encoding)


def read(path: FilePath, encoding: str | None = None) -> str:
    try:
        text, notes = decode(Path(path).read_bytes(), encoding)
    except ValueError as error:
        raise ValueError(f"cannot read {path}: {error}") from None
    warn(f"{path}: {note}" for note in notes)
    return text


def lines_of(source: FilePath | Iterable[str], encoding: str | None = None) -> list[str]:
    """The lines of a file, or the strings themselves."""
    return read(source, encoding).splitlines() if isinstance(source, str | os.PathLike) else list(source)


def files_in(paths: FilePath | Iterable[FilePath], above: frozenset[Path] = frozenset()) -> list[Path]:
    """Folders give their files in order of name, without the hidden ones, or links back to a folder `above`."""
    found = []
    for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths):
        if not path.is_dir():
            found.append(path)
        elif (folder := path.resolve()) not in above:
            inside = sorted(entry for entry in path.iterdir() if not entry.name.startswith("."))
            found += files_in(inside, above | {folder})
    return found
