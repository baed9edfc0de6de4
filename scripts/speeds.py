#!/usr/bin/env python3
"""Time whole commands on this machine, and write the table in docs/speed.md. It needs Unix, and an idle machine.

PROSE is as for figures.py.
"""

import argparse
import gzip
import os
import random
import re
import statistics
import string
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from calibrate import Trial, letters_of
from figures import ROOT, filled, table

TOLD = "--cipher vigenere --language en"
BATCH = f"crack --lines --json --threads 1 --top 1 --effort quick --max-period 25 {TOLD}"
# Linux counts the peak memory of whatever starts a command in that command's, so a small process has to.
MEASURE = """
import os, sys
child = os.posix_spawn(sys.argv[1], sys.argv[1:], {}, file_actions=[(os.POSIX_SPAWN_OPEN, 1, os.devnull, 1, 0)])
_, status, usage = os.wait4(child, 0)
print(os.waitstatus_to_exitcode(status), usage.ru_utime + usage.ru_stime, usage.ru_maxrss)
"""


class Work(NamedTuple):
    label: str
    command: str
    inputs: list[bytes]
    texts_in_each: int = 1


def xored(data: bytes, key: bytes) -> bytes:
    stream = (key * (len(data) // len(key) + 1))[: len(data)]
    return (int.from_bytes(data, "big") ^ int.from_bytes(stream, "big")).to_bytes(len(data), "big")


def works(folder: Path) -> Iterator[Work]:
    rng = random.Random(1)
    prose = " ".join(" ".join(path.read_text("utf-8").split()) for path in sorted((folder / "en/dev").glob("*.txt")))
    letters, sentences = letters_of(prose), re.findall(r"[A-Z][a-z ,']+[.?!]", prose)
    words = sorted(set(re.findall(r"\b[a-z]{4,8}\b", prose)))

    def random_letters(count: int) -> str:
        return "".join(rng.choices(string.ascii_uppercase, k=count))

    def passage(length: int, period: int) -> bytes:
        start = rng.randrange(len(letters) - length)
        return Trial(letters[start : start + length], random_letters(period)).ciphertext().encode()

    def under_words(texts: list[str]) -> list[bytes]:
        return [Trial(text, rng.choice(words).upper()).ciphertext().encode() for text in rng.sample(texts, 100)]

    def long_text() -> str:
        return " ".join(rng.choices(sentences, k=400_000))[:10_000_000]

    ordinary = [passage(300, 7) for _ in range(20)]
    yield Work("`crack`, 300 letters", "crack", ordinary)
    yield Work("`period`, the same", "period", ordinary)
    tiny = [text for text in sentences if 10 <= sum(map(str.isalpha, text)) <= 24]
    yield Work("a sentence of 10 to 24 letters, under a word", "crack", under_words(tiny))
    yield Work("a flag, under a word", "crack", under_words((folder / "flags/dev.txt").read_text("utf-8").splitlines()))
    noise = [random_letters(rng.randint(40, 600)).encode() for _ in range(20)]
    yield Work("giving up on 40 to 600 random letters", "crack", noise)
    yield Work("10 MB of prose", "crack", [Trial(long_text(), random_letters(9)).ciphertext().encode()] * 3)
    yield Work("the same under 200 bytes of XOR", "crack", [xored(long_text().encode(), rng.randbytes(200))] * 3)
    archive = gzip.compress(rng.randbytes(100_000_000), 1, mtime=0)
    yield Work("100 MB of gzip under 3 bytes of XOR", "crack", [xored(archive, rng.randbytes(3))])
    batch = b"\n".join(passage(rng.randint(200, 500), rng.randint(3, 25)) for _ in range(3000))
    yield Work("in a batch, each of 3,000 texts of 200 to 500 letters", BATCH, [batch] * 7, 3000)
    batch = b"\n".join(passage(4 * period, period) for period in range(6, 21) for _ in range(40))
    yield Work("in a batch, each of 600 with 4 letters for each key letter", BATCH, [batch] * 7, 600)


def measured(binary: Path, command: str, data: bytes) -> tuple[float, float]:
    """The processor's seconds, and the peak memory in MB."""
    with tempfile.NamedTemporaryFile() as file:
        file.write(data)
        file.flush()
        line = [sys.executable, "-S", "-c", MEASURE, os.fspath(binary), *command.split(), file.name]
        status, seconds, peak = subprocess.run(line, capture_output=True, check=True).stdout.split()
    if status not in (b"0", b"1"):
        raise SystemExit(f"keytwist {command} failed")
    return float(seconds), int(peak) * (1 if sys.platform == "darwin" else 1024) / 1e6


def duration(seconds: float) -> str:
    return f"{seconds:.2g} s" if seconds >= 0.2 else f"{float(f'{1000 * seconds:.2g}'):g} ms"


def row(binary: Path, work: Work) -> list[object]:
    seconds, peaks = zip(*(measured(binary, work.command, data) for data in work.inputs), strict=True)
    times = [duration(of(seconds) / work.texts_in_each) for of in (statistics.median, max)]
    return [work.label, len(seconds), *times, f"{max(peaks):.0f} MB"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prose", metavar="PROSE", type=Path)
    parser.add_argument("--bin", type=Path, default=ROOT / "target/release/keytwist", help="the command to measure")
    args = parser.parse_args()
    rows = [row(args.bin.resolve(), work) for work in works(args.prose)]
    block = table(["From start to exit", "Runs", "Median", "Worst", "Most memory"], rows)
    print(block)
    page = ROOT / "docs/speed.md"
    page.write_text(filled(page.read_text("utf-8"), {"speed": block}), "utf-8")


if __name__ == "__main__":
    main()
