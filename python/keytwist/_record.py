"""What all results have in common."""

from dataclasses import MISSING, asdict, dataclass, fields
from typing import Any

LONGEST_SHOWN = 60


@dataclass(frozen=True, repr=False)
class Record:
    def to_dict(self) -> dict[str, Any]:
        """The fields as plain dicts and lists, under their names in the command line's JSON."""
        return asdict(self)

    def __setstate__(self, state: dict[str, Any]) -> None:
        # A pickle from an earlier release lacks the lists that were added since.
        added = {field.name: field.default_factory() for field in fields(self) if field.default_factory is not MISSING}
        self.__dict__.update(added | state)

    def __repr__(self) -> str:
        values = ((field.name, getattr(self, field.name)) for field in fields(self) if field.repr)
        shown = (f"{name}={_brief(value)}" for name, value in values if value is not None and value != [])
        return f"{type(self).__name__}({', '.join(shown)})"


def _brief(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.4g}"
    if isinstance(value, str) and len(value) > LONGEST_SHOWN:
        return repr(value[:LONGEST_SHOWN] + "…")
    return repr(value)
