"""The list that `sha256sum --check` reads."""

import hashlib
from pathlib import Path

from .tools import Failure


def write_checksums(folder: Path) -> None:
    files = sorted(file for file in folder.glob("keytwist-*") if file.is_file())
    if not files:
        raise Failure(f"{folder} has no files of a release")
    lines = (f"{hashlib.sha256(file.read_bytes()).hexdigest()}  {file.name}\n" for file in files)
    (folder / "SHA256SUMS").write_bytes("".join(lines).encode())
