"""A new variant of twist, against twist++ on the paper's 144,000 ciphertexts. It takes a minute or two.

python examples/new_twist.py [CORPUS]
"""

import sys
from statistics import fmean

import keytwist


def blended_twist(ciphertext: str, domain: range) -> dict[int, float]:
    """twist++, which errs towards divisors of the period, with a quarter of twist+, which errs towards multiples."""
    periods = [m for m in domain if m <= len(ciphertext) // 12]
    twist = {m: keytwist.twist(ciphertext, m) for m in range(1, max(periods) + 2)}
    scores = {}
    for m in periods:
        over_neighbours = twist[m] - (twist[m - 1] + twist[m + 1]) / 2
        over_shorter = twist[m] - fmean(twist[n] for n in range(1, m))
        scores[m] = over_neighbours + over_shorter / 4
    return scores


def compare(corpus: str | None, texts: int = 100, keys: int = 40) -> list[keytwist.Comparison]:
    study = keytwist.experiment(corpus, preset="paper", method=["twist++", blended_twist], texts=texts, keys=keys)
    comparisons = study.compare("blended_twist", "twist++")
    for pair in comparisons:
        print(
            f"Periods 2 to {pair.domain}: {pair.difference:+.1%} ({pair.low:+.1%} to {pair.high:+.1%}); "
            f"only the variant was right {pair.only_first} times, and only twist++ {pair.only_second}"
        )
    return comparisons


if __name__ == "__main__":
    compare(sys.argv[1] if sys.argv[1:] else None)
