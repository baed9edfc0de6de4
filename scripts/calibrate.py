"""Compares keytwist's `confidence` and `exact` with how often it is right, when it is told nothing.

`figures.py` runs it. The prose and the flags must be text that the models were not trained on.
"""

import gzip
import io
import json
import random
import re
import string
import subprocess
import zipfile
from collections.abc import Sequence
from itertools import cycle, pairwise
from typing import Any, NamedTuple

# The first and the last are the verdicts unsolved and solved.
BANDS = [0.0, 0.1, 0.5, 0.9, 0.98, 1.0]


class Trial(NamedTuple):
    plaintext: str
    key: str
    is_readable: bool = True

    def ciphertext(self) -> str:
        shifts = cycle(ord(letter) - ord("A") for letter in self.key)

        def shifted(letter: re.Match[str]) -> str:
            first = ord("A" if letter[0].isupper() else "a")
            return chr((ord(letter[0]) - first + next(shifts)) % 26 + first)

        return re.sub("[A-Za-z]", shifted, self.plaintext)

    def judged(self, best: dict[str, Any]) -> tuple[bool, bool]:
        """Whether the candidate `best` is nearly right, and whether it is exactly."""
        wanted = letters_of(self.plaintext)
        agreeing = sum(a == b for a, b in zip(wanted, letters_of(best["plaintext"]), strict=False))
        is_exact = best["plaintext"] == self.plaintext
        return self.is_readable and agreeing >= 0.9 * len(wanted), self.is_readable and is_exact


class XorTrial(NamedTuple):
    plaintext: bytes
    key: bytes

    def ciphertext(self) -> str:
        return bytes(byte ^ key for byte, key in zip(self.plaintext, cycle(self.key))).hex()

    def judged(self, best: dict[str, Any]) -> tuple[bool, bool]:
        found = bytes.fromhex(best.get("key_hex", "")) if best["cipher"] == "xor" else b""
        agreeing = sum(a == b for a, b, _ in zip(cycle(self.key), cycle(found), self.plaintext))
        return agreeing >= 0.9 * len(self.plaintext), agreeing == len(self.plaintext)


AnyTrial = Trial | XorTrial


class Outcome(NamedTuple):
    said: float
    is_right: bool


class Band(NamedTuple):
    low: float
    high: float
    outcomes: list[Outcome]


def letters_of(text: str) -> str:
    return re.sub("[^A-Z]", "", text.upper())


class Source:
    def __init__(self, prose: str, flags: list[str], rng: random.Random) -> None:
        prose = " ".join(prose.replace("’", "'").split())
        self.rng, self.flags, self.prose = rng, flags, prose
        self.words = re.findall("[A-Z]+", prose.upper().replace("'", ""))
        self.keywords = sorted({word for word in self.words if 3 <= len(word) <= 9})
        sentences = (s for s in re.split("(?<=[.!?]) ", prose) if re.fullmatch("[A-Z][A-Za-z ,']+[.!?]", s))
        self.sentences = sorted({s for s in sentences if 10 <= len(letters_of(s)) <= 24})
        if not (self.sentences and self.keywords and flags):
            raise SystemExit("calibration needs at least one flag, and English prose with short sentences")

    def random_letters(self, length: int) -> str:
        return "".join(self.rng.choices(string.ascii_uppercase, k=length))

    def passage(self, length: int) -> str:
        start = self.rng.randrange(len(self.words) - length)
        return "".join(self.words[start : start + length])[:length]

    def phrase(self, length: int) -> str:
        while True:
            at, key = self.rng.randrange(len(self.words) - length), ""
            while len(key) < length:
                key, at = key + self.words[at], at + 1
            if len(key) == length:
                return key

    def short(self) -> Trial:
        period = self.rng.randint(4, 24)
        key = self.rng.choice([self.phrase, self.random_letters])(period)
        return Trial(self.passage(period * self.rng.choice([2, 3, 3, 4, 6])), key)

    def tiny(self) -> Trial:
        sentence = self.rng.choice(self.sentences)
        return Trial(self.rng.choice([sentence, letters_of(sentence)]), self.short_key())

    def flag(self) -> Trial:
        return Trial(self.rng.choice(self.flags), self.short_key())

    def noise(self) -> Trial:
        passage = self.passage(self.rng.randint(10, 100))
        shuffled = "".join(self.rng.sample(passage, len(passage)))
        return Trial(self.rng.choice([shuffled, self.random_letters(len(passage))]), "A", is_readable=False)

    def typed(self, length: int) -> bytes:
        start = self.rng.randrange(len(self.prose) - length)
        return self.prose[start : start + length].encode("ascii", "replace")

    def xored(self) -> XorTrial:
        period = self.rng.randint(4, 20)
        return XorTrial(self.typed(period * self.rng.choice([2, 3, 4, 6])), self.rng.randbytes(period))

    def file(self) -> XorTrial:
        text, archive = self.typed(self.rng.randint(200, 3000)), io.BytesIO()
        with zipfile.ZipFile(archive, "w") as packed:
            packed.writestr(zipfile.ZipInfo(f"{self.rng.choice(self.keywords)}.txt"), text, zipfile.ZIP_DEFLATED)
        files = [archive.getvalue(), gzip.compress(text, mtime=self.rng.getrandbits(30))]
        return XorTrial(self.rng.choice(files), self.rng.randbytes(self.rng.randint(1, 24)))

    def short_key(self) -> str:
        is_word = self.rng.random() < 0.8
        return self.rng.choice(self.keywords) if is_word else self.random_letters(self.rng.randint(1, 8))


def outcomes(trials: Sequence[AnyTrial], crack: Sequence[str]) -> dict[str, list[Outcome]]:
    """For `confidence` and for `exact`, what the command `crack` said of its best reading of each trial."""
    lines = "".join(f"{case.ciphertext()}\n" for case in trials)
    ended = subprocess.run([*crack, "--lines", "--json"], input=lines, capture_output=True, encoding="utf-8")
    if ended.returncode not in (0, 1):
        raise SystemExit(f"crack failed: {ended.stderr}")
    found: dict[str, list[Outcome]] = {"confidence": [], "exact": []}
    for case, report in zip(trials, ended.stdout.splitlines(), strict=True):
        for best in json.loads(report)["candidates"][:1]:
            is_read, is_exact = case.judged(best)
            found["confidence"].append(Outcome(best["confidence"], is_read))
            found["exact"].append(Outcome(best["exact"], is_exact))
    return found


def in_bands(seen: list[Outcome]) -> list[Band]:
    bands = [Band(low, high, []) for low, high in pairwise(BANDS)]
    for outcome in seen:
        next(band for band in reversed(bands) if outcome.said >= band.low).outcomes.append(outcome)
    return bands
