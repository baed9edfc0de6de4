#!/usr/bin/env python3
"""Print digits, numbers and coordinates spelled out in a language, for its model to be trained on."""

import argparse
import random

from number_words import LANGUAGES, Words


def digits(words: Words, count: int, rng: random.Random) -> str:
    return " ".join(rng.choices(words.digits.split(), k=count))


def number(words: Words, length: int, rng: random.Random) -> str:
    """A number of two or three figures, more often said digit by digit than in full."""
    if rng.random() < 0.6:
        return digits(words, length, rng)
    unit, ten = rng.choice(words.digits.split()[1:]), rng.choice(words.tens.split())
    said = f"{ten} {unit}" if words.joiner is None else f"{unit}{words.joiner}{ten}"
    said = rng.choice([said, said, said, ten, rng.choice(words.teens.split())])
    return said if length == 2 else f"{rng.choice(words.digits.split()[2:])} {words.hundred} {said}"


def coordinate(words: Words, direction: str, rng: random.Random) -> str:
    parts = [direction, number(words, 2, rng), rng.choice([words.degrees, words.degrees, ""]), number(words, 2, rng)]
    parts += [rng.choice(words.point.split()), number(words, 3, rng), rng.choice([words.minutes, "", ""])]
    return " ".join(part for part in parts if part)


def line(words: Words, rng: random.Random) -> str:
    if rng.random() < 0.4:
        return digits(words, rng.randint(3, 12), rng)
    compass = words.compass.split()
    # Those who drop the spaces often put an X or a few in place of a stop.
    stop = " " if rng.random() < 0.8 or not words.digits[0].isascii() else f" {'x' * rng.randint(1, 3)} "
    return stop.join([coordinate(words, rng.choice(compass[:2]), rng), coordinate(words, rng.choice(compass[2:]), rng)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("language", choices=LANGUAGES)
    parser.add_argument("--lines", type=int, default=500)
    args = parser.parse_args()
    rng = random.Random(0)
    for _ in range(args.lines):
        print(line(LANGUAGES[args.language], rng))


if __name__ == "__main__":
    main()
