"""A worked solution."""

from dataclasses import dataclass, field
from typing import Any, Literal

from . import _html
from ._record import Record


@dataclass(frozen=True, repr=False, kw_only=True)
class Working(Record):
    """The way to an answer. `by_hand` says whether the hand methods suffice, and `page` is all of it as HTML."""

    verdict: Literal["solved", "uncertain", "unsolved"]
    by_hand: bool
    summary: str
    warnings: list[str]
    steps: list[dict[str, Any]] = field(repr=False)
    page: str = field(repr=False)

    def _repr_html_(self) -> str:
        body = self.page.partition("<body>")[2].rpartition("</body>")[0]
        return _html.block(body, _html.notes(self.warnings))
