"""Success rates of the methods over a grid of texts and keys."""

from __future__ import annotations

import json
import os
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _native
from ._frames import Frame, is_frame, rows, samples
from ._input import FilePath, files_in, read, warn
from ._model import model_bytes
from ._options import DesignOptions, SchemeOptions, checked, listed, to_json, with_layers
from ._own_methods import Asker, parted
from ._study import ExperimentReport, caveats, study_from

if TYPE_CHECKING:
    from typing_extensions import Unpack

LISTS = ("lengths", "letters_per_key_letter", "key_lengths", "domains")


class Request(NamedTuple):
    """What the native module is asked. `settings` and `labelled` are JSON."""

    settings: str
    prose: list[str] | None
    labelled: str | None
    model: bytes | None
    own_methods: list[tuple[str, Asker]]
    keep_attempts: bool
    threads: int | None


def experiment(
    corpus: FilePath | Iterable[FilePath] | Frame | None = None,
    *,
    prose: str | Iterable[str] | None = None,
    labelled: FilePath | Iterable[Mapping[str, object]] | Frame | None = None,
    preset: str = "paper",
    encoding: str | None = None,
    threads: int | None = None,
    keep_attempts: bool = False,
    **design: Unpack[DesignOptions],
) -> ExperimentReport:
    """Measure how often each method is right.

    Give one of `corpus` (files or folders), `prose` (the text itself) or `labelled` (ciphertexts of your own,
    as a DataFrame, dicts or a file of JSON lines, each with `ciphertext`, and `period` or `key`). With none,
    passages are drawn from the built-in model. The other options change the preset's design.

    `method` takes names, functions, and dicts of functions by name. A function gets a ciphertext and a range of
    periods, and returns a period, None, or scores of which the highest wins: a dict by period, or one for each
    in the range. With `keep_attempts`, the report lists what each method said of each ciphertext.

    After Ctrl-C, the KeyboardInterrupt has what was scored so far as its `report`.
    """
    if [corpus is None, prose is None, labelled is None].count(False) > 1:
        raise ValueError("give exactly one of corpus, prose and labelled, or none to draw from the built-in model")
    changes = _as_settings(checked(design, DesignOptions))
    model = model_bytes(changes.pop("model", None))
    own_methods: list[tuple[str, Asker]] = []
    if "method" in changes:
        changes["methods"], own_methods = parted(changes.pop("method"))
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
    request = Request(settings, texts, answered, model, own_methods, bool(keep_attempts), threads)
    try:
        report = study_from(*_native.experiment(request))
    except KeyboardInterrupt as interrupt:
        study = vars(interrupt).pop("study", None)
        vars(interrupt)["report"] = study and study_from(*study)
        raise
    warn(caveats(report), stacklevel=3)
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
    if "lengths" in changes:
        changes.setdefault("letters_per_key_letter", [])
    return changes | {name: listed(changes[name]) for name in LISTS if name in changes}
