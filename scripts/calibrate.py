#!/usr/bin/env python3
"""Compare keytwist's `confidence` and `exact` with how often it is right, when it is told nothing.

The prose and the flags must be text that the models were not trained on.
"""

import argparse
import json
import random
import re
import string
import subprocess
from collections.abc import Callable
from itertools import cycle, pairwise
from pathlib import Path
from typing import NamedTuple

BINS = [0.0, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 1.01]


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

    def trial(self) -> Trial:
        kinds: list[Callable[[], Trial]] = [self.short] * 4 + [self.tiny] * 3 + [self.noise]
        return self.rng.choice(kinds + [self.flag] * 2 * bool(self.flags))()


def outcomes(trials: list[Trial], binary: str) -> dict[str, list[Outcome]]:
    lines = "".join(f"{case.ciphertext()}\n" for case in trials)
    command = [binary, "crack", "--lines", "--format", "json"]
    reports = subprocess.run(command, input=lines, capture_output=True, text=True, check=False).stdout.splitlines()
    found: dict[str, list[Outcome]] = {"confidence": [], "exact": []}
    for case, report in zip(trials, reports, strict=True):
        for best in json.loads(report).get("candidates", [])[:1]:
            wanted = letters_of(case.plaintext)
            agreeing = sum(a == b for a, b in zip(wanted, letters_of(best["plaintext"]), strict=False))
            found["confidence"].append(Outcome(best["confidence"], case.is_readable and agreeing >= 0.9 * len(wanted)))
            found["exact"].append(Outcome(best["exact"], case.is_readable and best["plaintext"] == case.plaintext))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prose", type=Path, nargs="+", help="English text files")
    parser.add_argument("--flags", type=Path, help="flags, one on each line")
    parser.add_argument("--bin", default="target/release/keytwist")
    parser.add_argument("--trials", type=int, default=3000)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    prose = " ".join(path.read_text("utf-8") for path in args.prose)
    flags = args.flags.read_text("utf-8").split() if args.flags else []
    source = Source(prose, flags, random.Random(args.seed))
    for name, seen in outcomes([source.trial() for _ in range(args.trials)], args.bin).items():
        print(f"{name:10}   texts   mean said   right")
        for low, high in pairwise(BINS):
            if inside := [outcome for outcome in seen if low <= outcome.said < high]:
                said, right = (100 * sum(column) / len(inside) for column in zip(*inside, strict=True))
                print(f"{low:.2f}-{min(high, 1):.2f} {len(inside):8} {said:10.1f}% {right:6.1f}%")


if __name__ == "__main__":
    main()
