"""What `crack` and `period` find."""

from dataclasses import dataclass, field
from typing import Any, Literal

from . import _html, _native
from ._record import Record
from ._scheme import Scheme, scheme_from

PREVIEW_LENGTH = 60
# Below this chance that every letter is right, a notebook says so.
SURELY_EXACT = 0.98


@dataclass(frozen=True, repr=False, kw_only=True)
class Candidate(Scheme):
    """One reading.

    `confidence` is the probability that at least 90% of its letters are right, and `exact` that all are.
    `doubtful` and `doubtful_letters` are the places in the key and in the plaintext, from 1, that a rival disputes.
    """

    language: str
    content: str | None = None
    verified: str | None = None
    period: int
    confidence: float
    exact: float = 0.0
    doubtful: list[int]
    doubtful_letters: list[int] = field(default_factory=list)
    plain_keyword: str | None = None
    cipher_keyword: str | None = None
    transposition_keyword: str | None = None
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
    looks_like: list[str] = field(default_factory=list)
    candidates: list[Candidate]

    @property
    def best(self) -> Candidate | None:
        """The first candidate, if there is one."""
        return self.candidates[0] if self.candidates else None

    def __repr__(self) -> str:
        return f"Report(verdict={self.verdict!r}, best={self.best!r})"

    def _repr_html_(self) -> str:
        is_read = self.verdict != "unsolved"
        head = ["Key", "Period", "Cipher", "Language", "Confidence"] + (["Begins"] if is_read else [])
        rows = [
            (c.key, c.period, c.cipher, c.language, _html.percent(c.confidence), c.plaintext[:PREVIEW_LENGTH])
            for c in (self.candidates[:1] if self.verdict == "solved" else self.candidates)
        ]
        return _html.block(
            _html.heading(self.verdict.capitalize() if is_read else "Not solved"),
            _html.table(head, (row[: len(head)] for row in rows)),
            _wrapping_html(self.best) if self.best and is_read else "",
            _plaintext_html(self.best) if self.best and is_read else "",
            _html.notes(self.warnings + self.advice),
        )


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
    accents: str | None = None
    colour_codes: str | None = None
    brackets: str | None = None
    layers: list[str] = field(default_factory=list)
    warnings: list[str]
    methods: dict[str, MethodResult] = field(repr=False)

    def _repr_html_(self) -> str:
        answer = "No period was found" if self.period is None else f"Period {self.period}"
        if self.confidence is None and len({result.period for result in self.methods.values()} - {None}) > 1:
            answer = "The methods disagree"
        confidence = "" if self.confidence is None else f" (confidence {_html.percent(self.confidence)})"
        rows = [
            (name, result.period or result.reason, " to ".join(map(str, result.domain or [])))
            for name, result in self.methods.items()
        ]
        curves = [
            (name, result.period, [(entry.period, entry.score) for entry in result.scores])
            for name, result in self.methods.items()
            if result.period is not None and any(entry.period == result.period for entry in result.scores)
        ]
        return _html.block(
            _html.heading(answer + confidence),
            _html.table(["Method", "Period", "Domain"], rows),
            _html.notes(self.warnings),
            _html.figure(_native.period_curves(self.letters, curves), "The scores by period") if curves else "",
        )


def _wrapping_html(best: Candidate) -> str:
    """The key's bytes, what was taken off and what was under it."""
    around = [best.transposition, best.cipher, best.inner_transposition]
    steps = [*best.layers, *filter(None, around), *best.inner_layers]
    taken_off = ", then ".join(steps) if len(steps) > 1 else None
    facts = {"Taken off": taken_off, "Content": best.content, "Verified": best.verified}
    notes = _html.notes([f"{name}: {value}" for name, value in facts.items() if value])
    if best.key_hex is None:
        return notes
    digits = [digit for place in best.doubtful for digit in (2 * place - 1, 2 * place)]
    title = "The key in hex" + (", with its doubtful bytes marked" if digits else "")
    return notes + _html.heading(title) + _html.passage(best.key_hex, digits) + _html.heading("The message")


def _plaintext_html(best: Candidate) -> str:
    if best.exact >= SURELY_EXACT:
        return _html.passage(best.plaintext)
    which = "The marked letters" if best.doubtful_letters else "Some bytes" if best.key_hex else "Some letters"
    caution = f"{which} may be wrong. The chance that all are right is {_html.percent(best.exact)}."
    return _html.passage(best.plaintext, best.doubtful_letters) + _html.heading(caution)


def report_from(data: dict[str, Any]) -> Report:
    def candidate(entry: dict[str, Any]) -> Candidate:
        equivalents = [scheme_from(Scheme, other) for other in entry["equivalents"]]
        return scheme_from(Candidate, {**entry, "equivalents": equivalents})

    return Report(**{**data, "candidates": [candidate(entry) for entry in data["candidates"]]})


def period_report_from(data: dict[str, Any]) -> PeriodReport:
    def result(entry: dict[str, Any]) -> MethodResult:
        return MethodResult(**{**entry, "scores": [Score(**score) for score in entry["scores"]]})

    return PeriodReport(**{**data, "methods": {name: result(entry) for name, entry in data["methods"].items()}})
