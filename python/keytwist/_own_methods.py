"""The user's functions, as methods of an experiment."""

import numbers
import reprlib
import sys
from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any

from ._options import OwnMethod, listed

# A period and scores, of which at most one is given.
Reply = tuple[int | None, list[tuple[int, float]] | None]
Asker = Callable[[int, str, int, int], Reply]

FORMS = "return a period, None, a dict of scores by period, or a score for each period of the domain"


def parted(methods: object) -> tuple[list[str], list[tuple[str, Asker]]]:
    """The names of the built-in methods, and the user's own under theirs."""
    built_in: list[str] = []
    own: list[tuple[str, OwnMethod]] = []
    for method in [methods] if isinstance(methods, Mapping) else listed(methods):
        if isinstance(method, str):
            built_in.append(method)
        else:
            own += method.items() if isinstance(method, Mapping) else [(_name(method), method)]
    for name, function in own:
        if not (isinstance(name, str) and callable(function)):
            raise TypeError(f"a method is a name, a function or a dict of functions by name, not {function!r}")
    return built_in, [(name, _asker(name, function)) for name, function in own]


def _name(function: object) -> str:
    # A functools.partial has the name of its `func`, and a callable object that of its class.
    return getattr(getattr(function, "func", function), "__name__", type(function).__name__)


def _asker(name: str, function: OwnMethod) -> Asker:
    def ask(number: int, ciphertext: str, shortest: int, longest: int) -> Reply:
        domain = range(shortest, longest + 1)
        try:
            return _reply(name, function(ciphertext, domain), domain)
        except Exception as error:
            if sys.version_info >= (3, 11):
                error.add_note(f"{name} was asked about ciphertext {number}: {ciphertext!r:.1000}, {domain}")
            raise

    return ask


def _reply(name: str, result: Any, domain: range) -> Reply:
    if result is None:
        return None, None
    if _is_number(result):
        return _period(name, result), None
    # A pandas Series is no Mapping, but has its periods as its index.
    if hasattr(result, "items"):
        scores = [(_period(name, period), score) for period, score in result.items()]
    elif isinstance(result, Iterable) and not isinstance(result, str | bytes | Set):
        values = list(result)
        if len(values) != len(domain):
            raise ValueError(f"{name} gave {len(values)} scores for the {len(domain)} periods of {domain}; {FORMS}")
        scores = list(zip(domain, values, strict=True))
    else:
        raise TypeError(f"{name} returned {reprlib.repr(result)}; {FORMS}")
    return None, [(period, _score(name, period, score)) for period, score in scores]


def _is_number(value: object) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool)


def _period(name: str, value: Any) -> int:
    if not (_is_number(value) and 1 <= value <= sys.maxsize and value == int(value)):
        raise ValueError(f"{name} gave {reprlib.repr(value)} as a period, which is a whole number from 1 up; {FORMS}")
    return int(value)


def _score(name: str, period: int, value: Any) -> float:
    if not hasattr(value, "__float__"):
        raise TypeError(f"{name} gave period {period} the score {reprlib.repr(value)}, which is not a number")
    return float(value)
