#!/usr/bin/env python3
"""Print keytwist's source at a commit, with as much of each language as of another: scripts/own-code.py COMMIT

The English model learns code from this. The source as it stands is nearly all Rust, which few people encipher.
"""

import itertools
import re
import subprocess
import sys

BYTES_OF_EACH = 160_000
LANGUAGES = {
    "shell": r"^(\.ci/run|scripts/([a-z-]+|.*\.sh))$",
    "Python": r"\.py$",
    "JavaScript": r"\.js$",
    "Rust": r"\.rs$",
    "settings and markup": r"(?<!-lock)\.(toml|yml|json|html|css)$",
}


def git(*arguments: str) -> bytes:
    return subprocess.run(["git", *arguments], stdout=subprocess.PIPE, check=True).stdout


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    commit = sys.argv[1]
    # The order of their hashes takes files from all over the tree.
    files = sorted(line.split() for line in git("ls-tree", "-r", "--full-tree", commit).decode().splitlines())
    for pattern in LANGUAGES.values():
        blobs, size = itertools.cycle(blob for _, _, blob, path in files if re.search(pattern, path)), 0
        while size < BYTES_OF_EACH:
            size += sys.stdout.buffer.write(git("cat-file", "blob", next(blobs)))


if __name__ == "__main__":
    main()
