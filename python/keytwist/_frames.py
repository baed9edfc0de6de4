"""Data frames, known by their shape, so that no library of them need be installed."""

from collections.abc import Iterable, Mapping
from typing import Any, Protocol, TypeGuard

from ._input import is_missing

SAMPLE_FIELDS = ("passage", "period", "key", "ciphertext", "plaintext", "drawn_from_model")


class Frame(Protocol):
    @property
    def columns(self) -> Any: ...
    def __getitem__(self, column: Any, /) -> Any: ...


def is_frame(value: object) -> TypeGuard[Frame]:
    return hasattr(value, "columns") and hasattr(value, "__getitem__")


def rows(frame: Frame) -> list[dict[str, object]]:
    names = [name for name in SAMPLE_FIELDS if name in frame.columns]
    if "ciphertext" not in names:
        raise ValueError(f"the table has no column 'ciphertext', only {list(frame.columns)}")
    return [dict(zip(names, row, strict=True)) for row in zip(*(frame[name] for name in names), strict=True)]


def samples(labelled: Iterable[Mapping[str, object]]) -> list[dict[str, object]]:
    """Rows without their gaps. One gap turns a column of whole numbers into floats, so those are turned back."""

    def plain(value: object) -> object:
        return int(value) if isinstance(value, float) and value.is_integer() else value

    return [
        {name: plain(value) for name, value in dict(row).items() if name in SAMPLE_FIELDS and not is_missing(value)}
        for row in labelled
    ]
