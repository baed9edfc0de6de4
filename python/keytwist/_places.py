"""Places in a text where the key does not run straight on."""

from dataclasses import dataclass

from ._record import Record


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
