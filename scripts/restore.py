"""Puts real files under XOR, and sees whether `crack`, told nothing, writes them out whole.

`figures.py` runs it.
"""

import json
import random
import subprocess
import tempfile
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

KEY_LENGTHS = [(1, 4), (5, 12), (13, 40)]
SURE = 0.9


class Outcome(NamedTuple):
    is_whole: bool
    is_sure: bool
    is_verified: bool


def outcome(file: Path, key: bytes, crack: Sequence[str]) -> Outcome:
    original = file.read_bytes()
    with tempfile.TemporaryDirectory() as folder:
        secret, restored = Path(folder, "secret"), Path(folder, "restored")
        secret.write_bytes(bytes(byte ^ value for byte, value in zip(original, cycle(key))))
        ended = subprocess.run([*crack, str(secret), "--json", "--output", str(restored)], capture_output=True)
        is_whole = restored.exists() and restored.read_bytes() == original
    # An input that is refused has no report, and counts as missed.
    candidates = json.loads(ended.stdout)["candidates"] if ended.returncode in (0, 1) else []
    best = candidates[0] if candidates else {}
    return Outcome(is_whole, ended.returncode == 0 and best["exact"] >= SURE, "verified" in best)


def outcomes(files: Sequence[Path], lengths: tuple[int, int], crack: Sequence[str]) -> list[Outcome]:
    """One for each of `files`, under a random key whose length is within `lengths`."""
    rng = random.Random(lengths[0])
    return [outcome(file, bytes(rng.choices(range(1, 256), k=rng.randint(*lengths))), crack) for file in files]
