"""What `crack` and `period` find."""

from dataclasses import dataclass, field
from typing import Any, Literal

from ._record import Record
from ._scheme import Scheme, scheme_from


@dataclass(frozen=True, repr=False, kw_only=True)
class Candidate(Scheme):
    """One reading. `confidence` is the probability that at least 90% of its letters are right."""

    language: str
    period: int
    confidence: float
    doubtful: list[int]
    plain_keyword: str | None = None
    cipher_keyword: str | None = None
    equivalents: list[Scheme] = field(repr=False)
    plaintext: str
    words: str | None = field(default=None, repr=False)


@dataclass(frozen=True, repr=False, kw_only=True)
class Report(Record):
    """The readings of a ciphertext, best first, and how far the best can be trusted."""

    verdict: Literal["solved", "uncertain", "unsolved"]
    letters: int
    warnings: list[str]
    advice: list[str]
    candidates: list[Candidate]

    @property
    def best(self) -> Candidate | None:
        """The first candidate, if there is one."""
        return self.candidates[0] if self.candidates else None

    def __repr__(self) -> str:
        return f"Report(verdict={self.verdict!r}, best={self.best!r})"


@dataclass(frozen=True, repr=False)
class Score(Record):
    """A method's score for one period; higher is better."""

    period: int
    score: float


@dataclass(frozen=True, repr=False, kw_only=True)
class MethodResult(Record):
    """What one method says: a `period`, or the `reason` that it has none."""

    period: int | None
    reason: str | None = None
    domain: list[int] | None = None
    scores: list[Score] = field(repr=False)
    ic: float | None = None
    estimate: float | None = None
    distances: list[int] | None = field(default=None, repr=False)


@dataclass(frozen=True, repr=False, kw_only=True)
class PeriodReport(Record):
    """The key's length from all the evidence, with the probability that it is right, and each method's answer."""

    period: int | None
    confidence: float | None
    letters: int
    alphabet: str = field(repr=False)
    key_advance: str = field(repr=False)
    warnings: list[str]
    methods: dict[str, MethodResult] = field(repr=False)


def report_from(data: dict[str, Any]) -> Report:
    def candidate(entry: dict[str, Any]) -> Candidate:
        equivalents = [scheme_from(Scheme, other) for other in entry["equivalents"]]
        return scheme_from(Candidate, {**entry, "equivalents": equivalents})

    return Report(**{**data, "candidates": [candidate(entry) for entry in data["candidates"]]})


def period_report_from(data: dict[str, Any]) -> PeriodReport:
    def result(entry: dict[str, Any]) -> MethodResult:
        return MethodResult(**{**entry, "scores": [Score(**score) for score in entry["scores"]]})

    return PeriodReport(**{**data, "methods": {name: result(entry) for name, entry in data["methods"].items()}})
