#!/usr/bin/env python3
"""Compare keytwist's confidence with how often it is right.

The prose must be text that the model was not trained on.
"""

import argparse
import json
import random
import re
import string
import subprocess
from itertools import pairwise
from pathlib import Path
from typing import NamedTuple

BINS = [0.0, 0.01, 0.1, 0.3, 0.5, 0.7, 0.9, 0.98, 1.01]


class Trial(NamedTuple):
    ciphertext: str
    plaintext: str


def passage(words: list[str], length: int, rng: random.Random) -> str:
    start = rng.randrange(len(words) - length)
    return "".join(words[start : start + length])[:length]


def phrase(words: list[str], length: int, rng: random.Random) -> str:
    while True:
        at, key = rng.randrange(len(words) - length), ""
        while len(key) < length:
            key, at = key + words[at], at + 1
        if len(key) == length:
            return key


def trial(words: list[str], rng: random.Random) -> Trial:
    """One time in five, random or shuffled letters; otherwise 2 to 6 letters for each of 4 to 24 key letters."""
    period = rng.randint(4, 24)
    plain = passage(words, period * rng.choice([2, 2, 3, 4, 6]), rng)
    if rng.random() < 0.2:
        noise = (
            rng.sample(plain, len(plain)) if rng.random() < 0.5 else rng.choices(string.ascii_uppercase, k=len(plain))
        )
        return Trial("".join(noise), "")
    key = phrase(words, period, rng) if rng.random() < 0.5 else "".join(rng.choices(string.ascii_uppercase, k=period))
    shifted = (chr((ord(p) + ord(key[at % period])) % 26 + ord("A")) for at, p in enumerate(plain))
    return Trial("".join(shifted), plain)


def outcomes(trials: list[Trial], command: list[str]) -> list[tuple[float, bool]]:
    lines = "".join(f"{case.ciphertext}\n" for case in trials)
    reports = subprocess.run(command, input=lines, capture_output=True, text=True, check=False).stdout.splitlines()
    found = []
    for case, report in zip(trials, reports, strict=True):
        best = json.loads(report)["candidates"][0]
        agreeing = sum(a == b for a, b in zip(case.plaintext, best["plaintext"], strict=False))
        found.append((best["confidence"], agreeing >= 0.9 * len(case.ciphertext)))
    return found


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("prose", type=Path, nargs="+", help="English text files")
    parser.add_argument("--model", help="a model file, in place of the built-in English")
    parser.add_argument("--bin", default="target/release/keytwist")
    parser.add_argument("--trials", type=int, default=3000)
    parser.add_argument("--seed", type=int, default=1)
    args = parser.parse_args()
    text = " ".join(path.read_text("utf-8") for path in args.prose)
    words, rng = re.findall("[A-Z]+", re.sub("['’]", "", text.upper())), random.Random(args.seed)
    language = ["--model", args.model] if args.model else ["--language", "en"]
    command = [args.bin, "crack", "--lines", "--format", "json", "--cipher", "vigenere", *language]
    seen = outcomes([trial(words, rng) for _ in range(args.trials)], command)

    print("confidence   texts   mean said   right")
    for low, high in pairwise(BINS):
        if inside := [(p, right) for p, right in seen if low <= p < high]:
            said, right = (100 * sum(column) / len(inside) for column in zip(*inside, strict=True))
            print(f"{low:.2f}-{min(high, 1):.2f} {len(inside):8} {said:10.1f}% {right:6.1f}%")


if __name__ == "__main__":
    main()
