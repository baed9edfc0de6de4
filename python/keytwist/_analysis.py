"""Finding the period and the key."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any, Literal, TypeVar, overload

from . import _native
from ._frames import is_frame
from ._input import NotTextError, Text, as_given, decode, read
from ._model import model_bytes
from ._options import CrackOptions, PeriodOptions, checked, listed, to_json, with_layers
from ._reports import PeriodReport, Report, period_report_from, report_from
from ._working import Working

if TYPE_CHECKING:
    from typing_extensions import Unpack

Result = TypeVar("Result", Report, PeriodReport, Working)


def crack(text: Text, **options: Unpack[CrackOptions]) -> Report:
    """Find the cipher, the language, the key and the plaintext. Bytes are a saved text, or a ciphertext of bytes."""
    return _only(crack_many([text], return_errors=True, **options))


def explain(text: Text, **options: Unpack[CrackOptions]) -> Working:
    """`crack` the text, and show the way to the answer as a textbook would."""
    return _only(_analyse([text], checked(options, CrackOptions), "explain", lambda data: Working(**data), True))


def period(text: Text, **options: Unpack[PeriodOptions]) -> PeriodReport:
    """Find the length of the key, by each method and from all of them."""
    return _only(period_many([text], return_errors=True, **options))


@overload
def crack_many(
    texts: Iterable[Text], *, return_errors: Literal[False] = False, **options: Unpack[CrackOptions]
) -> list[Report]: ...
@overload
def crack_many(
    texts: Iterable[Text], *, return_errors: bool, **options: Unpack[CrackOptions]
) -> list[Report | ValueError]: ...
def crack_many(texts: Iterable[Text], *, return_errors: bool = False, **options: Unpack[CrackOptions]) -> list[Any]:
    """`crack` each text, on all cores. With `return_errors`, an unusable text gives its ValueError in its place."""
    return _analyse(texts, checked(options, CrackOptions), "crack", report_from, return_errors)


def crack_together(texts: Iterable[Text], **options: Unpack[CrackOptions]) -> list[Report]:
    """`crack` texts that share a key. One that does not share it is solved by itself, and a warning says so."""
    reports = _analyse(texts, checked(options, CrackOptions), "together", report_from, return_errors=False)
    return [report for report in reports if isinstance(report, Report)]


@overload
def period_many(
    texts: Iterable[Text], *, return_errors: Literal[False] = False, **options: Unpack[PeriodOptions]
) -> list[PeriodReport]: ...
@overload
def period_many(
    texts: Iterable[Text], *, return_errors: bool, **options: Unpack[PeriodOptions]
) -> list[PeriodReport | ValueError]: ...
def period_many(texts: Iterable[Text], *, return_errors: bool = False, **options: Unpack[PeriodOptions]) -> list[Any]:
    """The `period` of each text, on all cores. `return_errors` is as for `crack_many`."""
    return _analyse(texts, checked(options, PeriodOptions), "period", period_report_from, return_errors)


def twist(text: Text, period: int) -> float:
    """T(m) of the letters A-Z: over the columns, the mean of the 13 highest percentages less the 13 lowest."""
    return _native.twist(decode(text)[0], period, 0)


def twist_plus(text: Text, period: int) -> float:
    """T+(m): `twist` less its mean over all shorter periods."""
    return _native.twist(decode(text)[0], period, 1)


def twist_plus_plus(text: Text, period: int) -> float:
    """T++(m): `twist` less its mean over the two neighbouring periods."""
    return _native.twist(decode(text)[0], period, 2)


def _only(results: list[Result | ValueError]) -> Result:
    if isinstance(results[0], ValueError):
        raise results[0]
    return results[0]


def _analyse(
    texts: Iterable[Text],
    options: dict[str, Any],
    task: str,
    build: Callable[[dict[str, Any]], Result],
    return_errors: bool,
) -> list[Result | ValueError]:
    if isinstance(texts, str | bytes):
        raise TypeError("texts is a single text; put it in a list")
    if is_frame(texts):
        raise TypeError("texts is a whole table; pass one of its columns")
    encoding = options.pop("encoding", None)
    decoded = [_decoded(text, encoding) for text in texts]
    usable = [entry[0] for entry in decoded if not isinstance(entry, ValueError)]
    answers = iter(_answers(usable, options, task))

    def result(entry: tuple[Text, list[str]] | ValueError) -> Result | ValueError:
        if isinstance(entry, ValueError):
            return entry
        data = json.loads(next(answers))
        return (
            ValueError(data["error"]) if "error" in data else build({**data, "warnings": entry[1] + data["warnings"]})
        )

    results = [result(entry) for entry in decoded]
    for index, outcome in enumerate(results):
        if isinstance(outcome, ValueError) and not return_errors:
            kind = NotTextError if isinstance(outcome, NotTextError) else ValueError
            raise kind(f"texts[{index}]: {outcome} (return_errors=True keeps the other results)")
    return results


def _decoded(text: Text, encoding: str | None) -> tuple[Text, list[str]] | ValueError:
    try:
        return as_given(text, encoding)
    except ValueError as error:
        return error


def _answers(texts: list[Text], options: dict[str, Any], task: str) -> list[str]:
    model = model_bytes(options.pop("model", None))
    threads, time_limit = options.pop("threads", None), options.pop("time_limit", None)
    words = options.pop("wordlist", [])
    listed_words = read(words) if isinstance(words, str | os.PathLike) else "\n".join(words)
    options["wordlist_text"] = listed_words or None
    options["cribs"], options["methods"] = listed(options.pop("crib", [])), listed(options.pop("method", []))
    return _native.analyse(task, texts, to_json(with_layers(options)), model, threads, time_limit)
