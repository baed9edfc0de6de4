"""Success rates of the methods over a grid of texts and keys."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _html, _native
from ._frames import Frame, is_frame, rows, samples
from ._input import FilePath, files_in, read, warn
from ._options import DesignOptions, SchemeOptions, checked, listed, to_json, with_layers
from ._record import Record

if TYPE_CHECKING:
    from typing_extensions import Unpack

LISTS = ("lengths", "letters_per_key_letter", "key_lengths", "domains", "methods")
TABLES = ("by_domain", "by_length", "by_key_length", "cells")


@dataclass(frozen=True, repr=False, kw_only=True)
class Rate(Record):
    """How one method did under one domain, with a 95% interval. A length that is None stands for all of them."""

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


@dataclass(frozen=True, repr=False, kw_only=True)
class ExperimentReport(Record):
    """The rates, all that is needed to repeat the run, the cells as `csv`, and `figures` as SVG by file name."""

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

    def _repr_html_(self) -> str:
        totals = [
            (rate.method, rate.domain, f"{rate.right:,} of {rate.trials:,}", f"{rate.low:.1%} to {rate.high:.1%}")
            for rate in self.by_domain
            if rate.domain in self.settings["domains"]
        ]
        return _html.block(
            _html.heading(f"{self.ciphertexts:,} ciphertexts" + (f" of {self.planned:,}" if self.planned else "")),
            _html.notes(_caveats(self.source)),
            _html.table(["Method", "Domain", "Right", "95% interval"], totals),
            *(_html.figure(svg, name) for name, svg in self.figures.items()),
        )


def _caveats(source: Mapping[str, object]) -> list[str]:
    if "drawn_from_model" not in source:
        return []
    return [
        f"the passages are drawn from the built-in model ({source['drawn_from_model']}), not real prose; "
        "methods that use that model are left out"
    ]


def experiment(
    corpus: FilePath | Iterable[FilePath] | Frame | None = None,
    *,
    prose: str | Iterable[str] | None = None,
    labelled: FilePath | Iterable[Mapping[str, object]] | Frame | None = None,
    preset: str = "paper",
    encoding: str | None = None,
    threads: int | None = None,
    **design: Unpack[DesignOptions],
) -> ExperimentReport:
    """Measure how often each method is right.

    Give one of `corpus` (files or folders), `prose` (the text itself) or `labelled` (ciphertexts of your own,
    as a DataFrame, dicts or a file of JSON lines, each with `ciphertext`, and `period` or `key`). With none,
    passages are drawn from the built-in model. The other options change the preset's design.

    After Ctrl-C, the KeyboardInterrupt has what was scored so far as its `report`.
    """
    if [corpus is None, prose is None, labelled is None].count(False) > 1:
        raise ValueError("give exactly one of corpus, prose and labelled, or none to draw from the built-in model")
    changes = _as_settings(checked(design, DesignOptions))
    model = Path(changes.pop("model")).read_bytes() if "model" in changes else None
    table = corpus if is_frame(corpus) else labelled
    texts = None if prose is None else listed(prose)
    if is_frame(table):
        labelled = rows(table)
    elif isinstance(labelled, str | os.PathLike):
        labelled = [json.loads(line) for line in read(labelled, encoding).split("\n") if line.strip()]
    elif corpus is not None:
        texts = [read(path, encoding) for path in files_in(listed(corpus))]
    answered = None if labelled is None else to_json(samples(listed(labelled)))

    settings = to_json(json.loads(_native.preset(preset)) | changes)
    try:
        report = _report(*_native.experiment(settings, texts, answered, model, threads))
    except KeyboardInterrupt as interrupt:
        study = vars(interrupt).pop("study", None)
        vars(interrupt)["report"] = study and _report(*study)
        raise
    warn(_caveats(report.source), stacklevel=3)
    return report


def _as_settings(design: dict[str, Any]) -> dict[str, Any]:
    """The keywords under the library's names, with those of the cipher gathered in `scheme`."""
    if "model" in design and "language" in design:
        raise ValueError("give model or language, not both")
    if design.get("blind") and "domains" in design:
        raise ValueError("a blind search is told no domain; drop domains")
    changes = dict(design)
    changes["scheme"] = with_layers({name: changes.pop(name) for name in design.keys() & SchemeOptions.__annotations__})
    if changes["scheme"].get("cipher") == "substitution":
        changes.setdefault("key_lengths", 1)
    if "method" in changes:
        changes["methods"] = changes.pop("method")
    if "lengths" in changes:
        changes.setdefault("letters_per_key_letter", [])
    return changes | {name: listed(changes[name]) for name in LISTS if name in changes}


def _report(report: str, csv: str, figures: list[tuple[str, str]]) -> ExperimentReport:
    data = json.loads(report)
    data |= {name: [Rate(**rate) for rate in data[name]] for name in TABLES}
    return ExperimentReport(**data, csv=csv, figures=dict(figures))
