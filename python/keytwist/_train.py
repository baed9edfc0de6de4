"""From prose to a model."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TYPE_CHECKING

from . import _native
from ._input import FilePath, files_in, lines_of, read
from ._model import Model
from ._options import TrainOptions, checked, listed, to_json

if TYPE_CHECKING:
    from typing_extensions import Unpack


def train(
    corpus: FilePath | Iterable[FilePath] | None = None,
    *,
    prose: str | Iterable[str] | None = None,
    name: str = "custom",
    encoding: str | None = None,
    **options: Unpack[TrainOptions],
) -> Model:
    """Learn a language from `corpus` (files or folders) or `prose` (the text itself). Reports will call it `name`.

    The other options are the flags of `keytwist train`. `keys` and `flags` take a list as well as a file.
    """
    if (corpus is None) == (prose is None):
        raise ValueError("give exactly one of corpus and prose")
    settings = checked(options, TrainOptions)
    texts = listed(prose) if corpus is None else [read(path, encoding) for path in files_in(corpus)]
    settings |= {lines: lines_of(settings.get(lines, []), encoding) for lines in ("keys", "flags")}
    settings["code"] = [read(path, encoding) for path in files_in(settings.get("code", []))]
    data, alphabet, bits = _native.train(texts, to_json(settings | {"name": name}))
    return Model(name=name, alphabet=alphabet, bits_per_letter=bits, data=data)
