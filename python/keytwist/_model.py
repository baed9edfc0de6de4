"""A model of a language, as `train` makes it."""

import shutil
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from ._input import FilePath
from ._record import Record


@dataclass(frozen=True, repr=False, kw_only=True)
class Model(Record):
    """What `model=` takes in place of a file. `bits_per_letter` is measured on text that training held out."""

    name: str
    alphabet: str
    bits_per_letter: float
    data: bytes = field(repr=False)

    def save(self, path: FilePath, *, force: bool = False) -> None:
        """Write the file that `keytwist train` would. One that exists is replaced only with `force`."""
        target = Path(path)
        if force and target.is_file():
            _replace(target.resolve(), self.data)
            return
        try:
            with target.open("wb" if force else "xb") as file:
                file.write(self.data)
        except FileExistsError:
            raise FileExistsError(f"{path} exists; choose another name, or replace it with force=True") from None


def _replace(old: Path, data: bytes) -> None:
    """The old file stays whole until the new one is."""
    with tempfile.TemporaryDirectory(dir=old.parent) as folder:
        draft = Path(folder, old.name)
        draft.write_bytes(data)
        shutil.copymode(old, draft)
        draft.replace(old)


def model_bytes(model: Model | FilePath | None) -> bytes | None:
    if isinstance(model, Model):
        return model.data
    return None if model is None else Path(model).read_bytes()
