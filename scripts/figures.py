#!/usr/bin/env python3
"""Measure every accuracy figure in the docs again, and write the tables and the charts in place.

PROSE has a folder for each built-in language to be measured, English among them, with its texts in LANGUAGE/dev, and
flags, one on each line, in flags/dev.txt. In files/ it has files of any kinds. The models must not have been trained on
any of it.
"""

import argparse
import json
import random
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any

import calibrate
import restore

ROOT = Path(__file__).resolve().parents[1]
ENGLISH = "--corpus prose/en/dev"
QUICK_DIVISOR = 10
FILE_ROUNDS = 2

# Each chart of the docs, and its name in the --output of its experiment.
PAPER_CHARTS = {name: name for name in ("key-length-domain-15.svg", "key-length-domain-20.svg", "domain-size.svg")}
SHORT_CHARTS = {"short-texts.svg": "letters-per-key-letter-domain-25.svg"}
# As the paper gives them: for each key length, twist++'s misses of 4,000, and how many were the largest divisor.
PAPER_MISSES = {8: (721, 661), 9: (575, 345), 10: (1896, 1313)}

ABILITY_DESIGN = "--lengths 100 --key-lengths 5-12 --keys 1 --method crack"
ABILITIES = [
    "--cipher vigenere",
    "--cipher beaufort",
    "--cipher porta",
    "--cipher autokey",
    "--cipher xor",
    "--cipher add",
    "--schedule ciphertext-autokey",
    "--schedule restart-line",
    "--schedule restart-word",
    "--alphabet letters-space",
    "--alphabet alphanumeric",
]

Report = dict[str, Any]


class Bench:
    """Runs the command on the prose, and keeps the charts that it draws."""

    def __init__(self, prose: Path, binary: Path, threads: int | None, is_quick: bool) -> None:
        self.prose, self.binary, self.is_quick = prose, binary, is_quick
        self.threads = ["--threads", str(threads)] if threads else []
        self.charts: dict[str, bytes] = {}

    def sized(self, count: int) -> int:
        return max(1, count // QUICK_DIVISOR) if self.is_quick else count

    def command(self, name: str) -> list[str]:
        return [str(self.binary), name, *self.threads]

    def experiment(self, flags: str, charts: dict[str, str] | None = None) -> Report:
        """`flags` are as the docs show them, with `prose/` for the folder."""
        print(f"keytwist experiment {flags}", file=sys.stderr)
        words = shlex.split(flags)
        words = [str(self.prose / word.removeprefix("prose/")) if word.startswith("prose/") else word for word in words]
        with tempfile.TemporaryDirectory() as folder:
            command = [*self.command("experiment"), *words, "--output", folder]
            if subprocess.run(command, stdout=subprocess.DEVNULL).returncode != 0:
                raise SystemExit("the experiment failed, so the docs are as they were")
            self.charts |= {name: Path(folder, drawn).read_bytes() for name, drawn in (charts or {}).items()}
            report: Report = json.loads(Path(folder, "results.json").read_bytes())
        return report


def table(head: Sequence[object], rows: Iterable[Sequence[object]]) -> str:
    lines = ["| " + " | ".join(map(str, row)) + " |" for row in (head, *rows)]
    return "\n".join([lines[0], "|" + "---|" * len(head), *lines[1:]])


def shown(*flags: str) -> str:
    return "\n".join(f"    keytwist experiment {each}" for each in flags)


def rates(report: Report, part: str, **wanted: object) -> list[Report]:
    return [rate for rate in report[part] if all(rate[name] == value for name, value in wanted.items())]


def percent(right: float, trials: int) -> str:
    """Only what never missed shows 100."""
    return "100" if right == trials else f"{min(100 * right / trials, 99.9):.1f}"


def share(rate: Report) -> str:
    return percent(rate["right"], rate["trials"])


def with_interval(rate: Report) -> str:
    return f"{share(rate)} ({100 * rate['low']:.1f}-{100 * rate['high']:.1f})"


def paper(bench: Bench) -> dict[str, str]:
    design = f"--preset paper --texts {bench.sized(100)}"
    runs = [f"{design} {ENGLISH}", f"{design} --method twist+,twist++"]
    real, drawn = bench.experiment(runs[0], PAPER_CHARTS), bench.experiment(runs[1])
    domains = real["settings"]["domains"]

    def totals(report: Report, suffix: str) -> list[list[str]]:
        return [
            [f"`{method}`{suffix}"]
            + [with_interval(rates(report, "by_domain", method=method, domain=domain)[0]) for domain in domains]
            for method in report["settings"]["methods"]
        ]

    head = ["% right (95% interval)", *(f"Periods 2 to {domain}" for domain in domains)]
    overall = table(head, totals(real, "") + totals(drawn, ", without a corpus"))
    return {
        "paper": f"{shown(*runs)}\n\n{overall}\n\n{where_twist_plus_wins(real, domains[-1])}",
        "paper-misses": paper_misses(real, domains[-1]),
    }


def where_twist_plus_wins(report: Report, domain: int) -> str:
    plus, plus_plus = (rates(report, "cells", method=method, domain=domain) for method in ("twist+", "twist++"))
    wins = [one for one, other in zip(plus, plus_plus, strict=True) if one["right"] > other["right"]]
    places = ", ".join(f"({cell['letters']}, {cell['key_length']})" for cell in wins) or "none"
    return f"With periods to {domain}, twist+ beats twist++ in these cells (N, k), of {len(plus)}: {places}."


def paper_misses(report: Report, domain: int) -> str:
    def of_misses(part: int, misses: int) -> str:
        return f"{part:,} ({part / max(misses, 1):.0%})"

    rows = []
    for key_length, (wrong, divisors) in PAPER_MISSES.items():
        [cell] = rates(report, "cells", method="twist++", domain=domain, letters=200, key_length=key_length)
        misses, low, high = (round((1 - cell[end]) * cell["trials"]) for end in ("rate", "high", "low"))
        ours = f"{misses:,} ({low:,}-{high:,})", of_misses(cell["misses"]["largest_divisor"], misses)
        rows.append([key_length, f"{wrong:,}", ours[0], of_misses(divisors, wrong), ours[1]])
    head = ["k", "Wrong: the paper", "Wrong: here (95% interval)", "Of those, the largest divisor: the paper", "Here"]
    caption = f"Where twist++ fails at N = 200 with periods to {domain}, of {cell['trials']:,} ciphertexts for each k:"
    return f"{caption}\n\n{table(head, rows)}"


def long_keys(bench: Bench) -> dict[str, str]:
    flags = f"--preset long-keys --texts {bench.sized(100)} {ENGLISH}"
    report = bench.experiment(flags)
    head = ["% right, keys of 3 to 25", *(f"N = {letters}" for letters in report["settings"]["lengths"])]
    rows = [
        [f"`{total['method']}`", *map(share, rates(report, "by_length", method=total["method"])), with_interval(total)]
        for total in report["by_domain"]
    ]
    return {"long-keys": f"{shown(flags)}\n\n{table([*head, 'All (95% interval)'], rows)}"}


def short_texts(bench: Bench) -> dict[str, str]:
    design = f"--preset short --texts {bench.sized(20)} {ENGLISH}"
    runs = [design, f"{design} --key-kind words"]
    reports = {"Random key": bench.experiment(runs[0], SHORT_CHARTS), "Key of words": bench.experiment(runs[1])}
    rows = [
        [f"{kind}: {what}", *map(share, rates(report, "by_length", method=method))]
        for kind, report in reports.items()
        for what, method in (("read", "crack"), ("period", "period"))
    ]
    columns = rates(reports["Random key"], "by_length", method="crack")
    first, *others = (rate["letters_per_key_letter"] for rate in columns)
    head = [f"% right, of {columns[0]['trials']} texts", f"{first} letters for each key letter", *others]
    return {"short-texts": f"{shown(*runs)}\n\n{table(head, rows)}"}


def abilities(bench: Bench) -> dict[str, str]:
    def row(name: str, runs: list[str], texts: int) -> list[object]:
        def totals(knowledge: str) -> list[Report]:
            design = f"{ABILITY_DESIGN} --texts {bench.sized(texts)}"
            return [bench.experiment(f"{design} {flags} {knowledge}")["by_domain"][0] for flags in runs]

        told, blind = totals("--domains 25"), totals("--blind")
        trials = sum(total["trials"] for total in told)
        return [name, trials, *(percent(sum(total["right"] for total in each), trials) for each in (told, blind))]

    languages = sorted({path.parent.name for path in bench.prose.glob("*/dev")} - {"en"})
    rows = [row(f"`{flags}`", [f"{ENGLISH} {flags}"], 5) for flags in ABILITIES]
    if languages:
        runs = [f"--corpus prose/{code}/dev --language {code}" for code in languages]
        rows.append(row(f"`--language` {', '.join(languages)}, in equal shares", runs, 2))
    example = f"{ABILITY_DESIGN} --texts {bench.sized(5)} \\\n        {ENGLISH} --cipher xor --blind"
    head = ["Enciphered with", "Texts", "% read: told, with `--domains 25`", "With no flags: `--blind`"]
    return {"abilities": f"{shown(example)}\n\n{table(head, rows)}"}


def calibration(bench: Bench) -> dict[str, str]:
    prose = " ".join(path.read_text("utf-8") for path in sorted((bench.prose / "en/dev").glob("*.txt")))
    source = calibrate.Source(prose, (bench.prose / "flags/dev.txt").read_text("utf-8").split(), random.Random(1))
    kinds: list[tuple[str, Callable[[], calibrate.AnyTrial], int, str]] = [
        ("prose", source.short, 150, "2 to 6 letters for each key letter, under a phrase or random key of 4 to 24"),
        ("tiny", source.tiny, 150, "sentences of 10 to 24 letters, spaced or not, under a word or up to 8 letters"),
        ("flag", source.flag, 60, "flags, under such keys"),
        ("bytes", source.xored, 80, "2 to 6 bytes of prose for each byte of a random XOR key of 4 to 20"),
        ("file", source.file, 40, "ZIP and gzip archives of prose, under a random XOR key of 1 to 24"),
        ("noise", source.noise, 20, "10 to 100 shuffled or random letters, of which no reading is right"),
    ]
    trials = {name: [draw() for _ in range(bench.sized(count))] for name, draw, count, _ in kinds}
    print(f"keytwist crack, on {sum(map(len, trials.values()))} texts", file=sys.stderr)
    by_kind = {name: calibrate.outcomes(own, bench.command("crack")) for name, own in trials.items()}
    seen = {field: [each for own in by_kind.values() for each in own[field]] for field in ("confidence", "exact")}

    def summary(outcomes: list[calibrate.Outcome]) -> list[object]:
        sure = calibrate.in_bands(outcomes)[-1].outcomes
        whole = cells(calibrate.Band(0.0, 1.0, outcomes))
        return [*whole[1:], f"{sum(outcome.is_right for outcome in sure)} of {len(sure)}"]

    def cells(band: calibrate.Band) -> list[object]:
        count = len(band.outcomes)
        sums = sum(outcome.said for outcome in band.outcomes), sum(outcome.is_right for outcome in band.outcomes)
        return [count, *(f"{percent(total, count)}%" if count else "" for total in sums)]

    rows = [
        [f"{100 * sure.low:.0f} to {sure.high:.0%}", *cells(sure), *cells(exact)]
        for sure, exact in zip(calibrate.in_bands(seen["confidence"]), calibrate.in_bands(seen["exact"]), strict=True)
    ]
    head = ["Stated", "`confidence`: texts", "Mean", "Read", "`exact`: texts", "Mean", "Exactly right"]
    listed = "\n".join(f"- *{name}:* {bench.sized(count)} texts; {what}" for name, _, count, what in kinds)
    kind_rows = [[name, *summary(own["confidence"]), *summary(own["exact"])] for name, own in by_kind.items()]
    kind_head = ["Kind", "Mean `confidence`", "Read", "Read, of those at 98%"]
    kind_head += ["Mean `exact`", "Exactly right", "Right, of those at 98%"]
    return {"calibration": f"{listed}\n\n{table(kind_head, kind_rows)}\n\n{table(head, rows)}"}


def restored_files(bench: Bench) -> dict[str, str]:
    files = sorted(path for path in (bench.prose / "files").iterdir() if path.is_file())
    trials = (files * FILE_ROUNDS)[: bench.sized(FILE_ROUNDS * len(files))]
    print(f"keytwist crack, on {len(restore.KEY_LENGTHS) * len(trials)} files", file=sys.stderr)

    def row(lengths: tuple[int, int]) -> list[object]:
        seen = restore.outcomes(trials, lengths, bench.command("crack"))
        shares = [percent(sum(column), len(seen)) for column in zip(*seen, strict=True)]
        return [f"{lengths[0]} to {lengths[1]}", len(seen), *shares, sum(own.is_sure > own.is_whole for own in seen)]

    head = ["Bytes in the key", "Trials", "% restored", "% called solved and exact", "% verified", "Sure and wrong"]
    return {"files": table(head, map(row, restore.KEY_LENGTHS))}


# Each page, and what measures its blocks.
PAGES = {"experiments.md": [paper, long_keys], "accuracy.md": [short_texts, abilities, restored_files, calibration]}


def filled(page: str, blocks: dict[str, str]) -> str:
    """`page` with each block between its marks, which must be those of `blocks` and no others."""
    marked = re.compile(r"(<!-- figures: (\S+) -->\n).*?(<!-- end -->)", re.DOTALL)
    found = sorted(match[2] for match in marked.finditer(page))
    if found != sorted(blocks):
        raise SystemExit(f"a page has marks for {found}, but its figures are {sorted(blocks)}")
    return marked.sub(lambda match: f"{match[1]}\n{blocks[match[2]]}\n\n{match[3]}", page)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("prose", metavar="PROSE", type=Path)
    parser.add_argument("--quick", action="store_true", help="use a tenth of the texts, and only print the tables")
    parser.add_argument("--bin", type=Path, default=ROOT / "target/release/keytwist", help="the command to measure")
    parser.add_argument("--threads", type=int, metavar="N", help="by default one for each core")
    args = parser.parse_args()
    for needed in (args.bin, args.prose / "en/dev", args.prose / "flags/dev.txt", args.prose / "files"):
        if not needed.exists():
            parser.error(f"{needed} does not exist" + ("; run cargo build --release" if needed == args.bin else ""))

    bench = Bench(args.prose, args.bin.resolve(), args.threads, args.quick)
    files: dict[Path, bytes] = {}
    for name, measures in PAGES.items():
        blocks = {mark: block for measure in measures for mark, block in measure(bench).items()}
        print(*blocks.values(), sep="\n\n", end="\n\n", flush=True)
        files[ROOT / "docs" / name] = filled((ROOT / "docs" / name).read_text("utf-8"), blocks).encode()
    files |= {ROOT / "docs/figures" / name: chart for name, chart in bench.charts.items()}
    if not args.quick:
        for path, contents in files.items():
            path.write_bytes(contents)


if __name__ == "__main__":
    main()
