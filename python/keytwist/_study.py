"""What an experiment finds."""

from __future__ import annotations

import json
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from . import _html
from ._record import Record

TABLES = ("by_domain", "by_length", "by_key_length", "cells")


@dataclass(frozen=True, repr=False, kw_only=True)
class Rate(Record):
    """How one method did under one domain, with a 95% interval. A length that is None stands for all of them.

    `out_of_reach` counts the misses whose key's length was not among the periods that the method tried.
    """

    method: str
    domain: int
    letters: int | None
    letters_per_key_letter: int | None
    key_length: int | None
    texts: int = field(repr=False)
    trials: int
    right: int
    rate: float
    low: float
    high: float
    misses: dict[str, int] = field(repr=False)
    out_of_reach: int = field(default=0, repr=False)


@dataclass(frozen=True, repr=False, kw_only=True)
class Comparison(Record):
    """Two methods on the same ciphertexts: the first's rate less the second's, with a 95% interval."""

    first: str
    second: str
    domain: int
    texts: int = field(repr=False)
    trials: int = field(repr=False)
    both: int = field(repr=False)
    only_first: int
    only_second: int
    neither: int = field(repr=False)
    difference: float
    low: float
    high: float


class Attempt(NamedTuple):
    """What one method said of one ciphertext under one domain. It is a tuple, since a study may have millions."""

    id: int
    passage: int | None
    letters: int
    key_length: int
    key: str | None
    method: str
    domain: int
    answer: int | None
    outcome: str
    out_of_reach: bool
    ciphertext: str


@dataclass(frozen=True, repr=False, kw_only=True)
class ExperimentReport(Record):
    """The rates, all that is needed to repeat the run, the cells as `csv`, and `figures` as SVG by file name.

    `limits` says where a method could not have answered. `attempts` is None unless `keep_attempts` was set.
    """

    version: str = field(repr=False)
    settings: dict[str, Any]
    source: dict[str, Any] = field(repr=False)
    ciphertexts: int
    planned: int | None = None
    by_domain: list[Rate] = field(repr=False)
    by_length: list[Rate] = field(repr=False)
    by_key_length: list[Rate] = field(repr=False)
    cells: list[Rate] = field(repr=False)
    csv: str = field(repr=False)
    figures: dict[str, str] = field(repr=False)
    comparisons: list[Comparison] = field(default_factory=list, repr=False)
    limits: list[str] = field(default_factory=list, repr=False)
    attempts: list[Attempt] | None = field(default=None, repr=False)

    def compare(self, first: str, second: str) -> list[Comparison]:
        """The method named `first` against `second`, under each domain."""
        pairs = (pair for pair in self.comparisons if {pair.first, pair.second} == {first, second})
        if found := [pair if pair.first == first else _reversed(pair) for pair in pairs]:
            return found
        names = ", ".join(dict.fromkeys(rate.method for rate in self.cells))
        raise ValueError(f"{first!r} and {second!r} are not the names of two of the methods that took part: {names}")

    def _repr_html_(self) -> str:
        totals = [
            (rate.method, rate.domain, f"{rate.right:,} of {rate.trials:,}", f"{rate.low:.1%} to {rate.high:.1%}")
            for rate in self.by_domain
            if rate.domain in self.settings["domains"]
        ]
        return _html.block(
            _html.heading(f"{self.ciphertexts:,} ciphertexts" + (f" of {self.planned:,}" if self.planned else "")),
            _html.notes(caveats(self)),
            _html.table(["Method", "Domain", "Right", "95% interval"], totals),
            _html.notes(self.limits),
            *(_html.figure(svg, name) for name, svg in self.figures.items()),
        )


def _reversed(pair: Comparison) -> Comparison:
    return replace(
        pair,
        first=pair.second,
        second=pair.first,
        only_first=pair.only_second,
        only_second=pair.only_first,
        difference=0 - pair.difference,
        low=0 - pair.high,
        high=0 - pair.low,
    )


def caveats(report: ExperimentReport) -> list[str]:
    if "drawn_from_model" not in report.source:
        return []
    return [
        f"the passages are drawn from the built-in model ({report.source['drawn_from_model']}), not real prose; "
        "methods that use that model are left out"
    ]


def study_from(fields: str, attempts: Iterable[Iterable[Any]]) -> ExperimentReport:
    data = json.loads(fields)
    data |= {name: [Rate(**rate) for rate in data[name]] for name in TABLES}
    data["comparisons"] = [Comparison(**pair) for pair in data["comparisons"]]
    return ExperimentReport(**data, attempts=list(map(Attempt._make, attempts)) or None)
