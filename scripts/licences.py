#!/usr/bin/env python3
"""Print the licence texts of the crates that are linked into the wheel, as LICENSE-THIRD-PARTY holds them.

With the argument `site`, print those for the static site's engine, and with `command TARGET` those for the command.
"""

import json
import re
import subprocess
import sys
from collections import defaultdict
from pathlib import Path

HEAD = """\
keytwist's {product} is compiled with the crates below, and with Rust's standard library (MIT OR Apache-2.0).
Each text follows the names of the crates that carry it. scripts/licences.py writes this file.
"""
LICENCE_FILE = re.compile(r"licen[cs]e|copying|copyright|notice|unlicense", re.IGNORECASE)
DESKTOPS = ["x86_64-unknown-linux-gnu", "aarch64-apple-darwin", "x86_64-pc-windows-msvc"]
WHEEL = ("Python package", "keytwist-python", DESKTOPS)
SITE = ("static site", "keytwist-site", ["wasm32-unknown-unknown"])


def cargo(*arguments: str) -> str:
    return subprocess.run(
        ["cargo", *arguments, "--locked"], stdout=subprocess.PIPE, encoding="utf-8", check=True
    ).stdout


def main() -> None:
    match sys.argv[1:]:
        case []:
            product, package, targets = WHEEL
        case ["site"]:
            product, package, targets = SITE
        case ["command", target]:
            product, package, targets = "command", "keytwist-cli", [target]
        case _:
            sys.exit(__doc__)
    tree = f"tree --package {package} --edges normal,no-proc-macro --prefix none"
    lines = cargo(*tree.split(), *(f"--target={target}" for target in targets)).splitlines()
    linked = {tuple(line.split()[:2]) for line in lines}
    carriers: dict[str, set[str]] = defaultdict(set)
    for crate in json.loads(cargo("metadata", "--format-version=1"))["packages"]:
        if crate["source"] and (crate["name"], f"v{crate['version']}") in linked:
            folder = Path(crate["manifest_path"]).parent
            # A crate that compiles a C library has that library's licence beside its source.
            files = sorted(folder.rglob("*") if crate["name"].endswith("-sys") else folder.iterdir())
            texts = [
                file.read_text("utf-8").strip() for file in files if file.is_file() and LICENCE_FILE.match(file.name)
            ]
            absent = f"The crate ships no licence file. Its authors: {', '.join(crate['authors'])}."
            for text in texts or [absent]:
                carriers[text].add(f"{crate['name']} ({crate['license']})")
    sections = sorted("\n".join(sorted(names)) + f"\n\n{text}\n" for text, names in carriers.items())
    sys.stdout.buffer.write(f"\n{'=' * 79}\n".join([HEAD.format(product=product), *sections]).encode())


if __name__ == "__main__":
    main()
