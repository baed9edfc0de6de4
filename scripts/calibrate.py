"""Compares keytwist's `confidence` and `exact` with how often it is right, when it is told nothing.

`figures.py` runs it. The prose and the flags must be text that the models were not trained on.
"""

import json
import random
import re
import string
import subprocess
from collections.abc import Sequence
from itertools import cycle, pairwise
from typing import NamedTuple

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
        self.rng, self.flags = rng, flags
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

    def short_key(self) -> str:
        is_word = self.rng.random() < 0.8
        return self.rng.choice(self.keywords) if is_word else self.random_letters(self.rng.randint(1, 8))


def outcomes(trials: list[Trial], crack: Sequence[str]) -> dict[str, list[Outcome]]:
    """For `confidence` and for `exact`, what the command `crack` said of its best reading of each trial."""
    lines = "".join(f"{case.ciphertext()}\n" for case in trials)
    ended = subprocess.run([*crack, "--lines", "--json"], input=lines, capture_output=True, encoding="utf-8")
    if ended.returncode not in (0, 1):
        raise SystemExit(f"crack failed: {ended.stderr}")
    found: dict[str, list[Outcome]] = {"confidence": [], "exact": []}
    for case, report in zip(trials, ended.stdout.splitlines(), strict=True):
        for best in json.loads(report)["candidates"][:1]:
            wanted = letters_of(case.plaintext)
            agreeing = sum(a == b for a, b in zip(wanted, letters_of(best["plaintext"]), strict=False))
            found["confidence"].append(Outcome(best["confidence"], case.is_readable and agreeing >= 0.9 * len(wanted)))
            found["exact"].append(Outcome(best["exact"], case.is_readable and best["plaintext"] == case.plaintext))
    return found


def in_bands(seen: list[Outcome]) -> list[Band]:
    bands = [Band(low, high, []) for low, high in pairwise(BANDS)]
    for outcome in seen:
        next(band for band in reversed(bands) if outcome.said >= band.low).outcomes.append(outcome)
    return bands
