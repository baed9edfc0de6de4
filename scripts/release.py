#!/usr/bin/env python3
"""Build what users download into a folder, try each file outside the checkout, and list their checksums."""

import argparse
import sys
from pathlib import Path

from releasing import build, trial
from releasing.checksums import write_checksums
from releasing.tools import ROOT, Failure, output

PARTS = {
    "command": (build.command, trial.command),
    "python": (build.python, trial.python),
    "site": (build.site, trial.site),
}


def release(folder: Path, parts: list[str], tag: str | None) -> None:
    if tag not in (None, f"v{build.version()}"):
        raise Failure(f"the tag is {tag}, but Cargo.toml has version {build.version()}")
    if output("git", "status", "--porcelain", cwd=ROOT):
        raise Failure("the checkout has changes that are not committed; commit them, or use a fresh clone")
    folder.mkdir(parents=True, exist_ok=True)
    for part in parts:
        make, try_out = PARTS[part]
        try_out(make(folder))
    write_checksums(folder)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the files go; those of other parts or systems may be there")
    parser.add_argument("--only", nargs="*", choices=PARTS, default=list(PARTS), help="with none, just the checksums")
    parser.add_argument("--tag", help="fail unless this is v and the version")
    arguments = parser.parse_args()
    try:
        release(arguments.folder.resolve(), arguments.only, arguments.tag)
    except Failure as failure:
        sys.exit(f"release: {failure}")
    print((arguments.folder / "SHA256SUMS").read_text("utf-8"), end="")


if __name__ == "__main__":
    main()
