"""Tries each file of a release as a user would: in another folder, with no Rust on the path."""

import json
import re
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from .build import version
from .samples import samples
from .tools import EXE, IS_LINUX, ROOT, Failure, new_python, output, run, without_rust

CRACK_IN_PYTHON = """
import sys, pathlib, keytwist
ciphertext, message = map(pathlib.Path, sys.argv[1:])
best = keytwist.crack(ciphertext.read_bytes()).best
message.write_bytes(best.decrypt_bytes(ciphertext.read_bytes()))
print(best.key)
"""

Crack = Callable[[Path, Path], str]
"""Reads the first file, writes its message to the second, and returns the key."""


def command(archive: Path) -> None:
    with _unpacked(archive) as top:
        program, env = top / f"keytwist{EXE}", without_rust()
        if output(program, "--version", cwd=top, env=env).split() != [b"keytwist", version().encode()]:
            raise Failure(f"{archive.name} is not version {version()}")
        if IS_LINUX and re.search(rb"/ld-(linux|musl)", program.read_bytes()[:4096]):
            raise Failure(f"{archive.name} needs the system's dynamic loader")

        def crack(ciphertext: Path, message: Path) -> str:
            report = output(program, "crack", ciphertext, "--json", "--output", message, cwd=top, env=env)
            return str(json.loads(report)["candidates"][0]["key"])

        _read_samples(archive, crack)


def python(wheel: Path) -> None:
    if "-abi3-" not in wheel.name or (IS_LINUX and "manylinux" not in wheel.name):
        raise Failure(f"{wheel.name} would install only on systems like this one")
    with TemporaryDirectory() as scratch:
        home, env = Path(scratch), without_rust()
        interpreter = new_python(home / "venv")
        run(interpreter, "-m", "pip", "install", "--quiet", "--no-index", wheel, cwd=home, env=env)

        def crack(ciphertext: Path, message: Path) -> str:
            return output(interpreter, "-c", CRACK_IN_PYTHON, ciphertext, message, cwd=home, env=env).decode().strip()

        _read_samples(wheel, crack)


def site(archive: Path) -> None:
    with _unpacked(archive) as top:

        def crack(ciphertext: Path, message: Path) -> str:
            script = ROOT / "scripts/crack-on-site"
            return output("bash", script, top, ciphertext, message, env=without_rust()).decode().strip()

        _read_samples(archive, crack)


@contextmanager
def _unpacked(archive: Path) -> Iterator[Path]:
    with TemporaryDirectory() as scratch:
        shutil.unpack_archive(archive, scratch)
        [top] = Path(scratch).iterdir()
        yield top


def _read_samples(file: Path, crack: Crack) -> None:
    for sample in samples():
        with TemporaryDirectory() as scratch:
            ciphertext, message = Path(scratch, sample.name), Path(scratch, "message")
            ciphertext.write_bytes(sample.ciphertext)
            key = crack(ciphertext, message)
            if key != sample.key or message.read_bytes() != sample.message:
                raise Failure(f"{file.name} misreads the {sample.name}; it gives the key {key} for {sample.key}")
        print(f"{file.name} reads a {sample.name}", flush=True)
