"""Texts and files, as people have them."""

import os
import warnings
from collections.abc import Iterable
from pathlib import Path

from . import _native

Text = str | bytes
FilePath = str | os.PathLike[str]


class TextWarning(UserWarning):
    """Something about a text was guessed or left as it was, and the result has no field to say so."""


def warn(notes: Iterable[str]) -> None:
    for note in notes:
        warnings.warn(note, TextWarning, stacklevel=4)


def decode(text: Text, encoding: str | None = None) -> tuple[str, list[str]]:
    if isinstance(text, str):
        return text, []
    if isinstance(text, bytes | bytearray):
        return _native.decode(bytes(text), encoding)
    raise TypeError(f"a text is str or bytes, not {type(text).__name__}; for a file, pass path.read_bytes()")


def read(path: FilePath, encoding: str | None = None) -> str:
    try:
        text, notes = decode(Path(path).read_bytes(), encoding)
    except ValueError as error:
        raise ValueError(f"cannot read {path}: {error}") from None
    warn(f"{path}: {note}" for note in notes)
    return text


def files_in(paths: FilePath | Iterable[FilePath]) -> list[Path]:
    """Folders give their files in order of name, without the hidden ones."""
    found = []
    for path in map(Path, [paths] if isinstance(paths, str | os.PathLike) else paths):
        inside = (entry for entry in path.iterdir() if not entry.name.startswith(".")) if path.is_dir() else None
        found += [path] if inside is None else files_in(sorted(inside))
    return found
