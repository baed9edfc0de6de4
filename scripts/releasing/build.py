"""Builds each part of a release for this machine's system, and returns the file to try."""

import json
import shutil
import sys
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from .tools import EXE, IS_LINUX, IS_WINDOWS, ROOT, TARGET, build_environment, output, run

COMPLETIONS = {
    "bash": "keytwist.bash",
    "zsh": "_keytwist",
    "fish": "keytwist.fish",
    "elvish": "keytwist.elv",
    "powershell": "_keytwist.ps1",
}
DOCUMENTS = ["README.md", "LICENSE-MIT", "LICENSE-APACHE", "models/NOTICE"]


@cache
def version() -> str:
    crates = json.loads(output("cargo", "metadata", "--locked", "--no-deps", "--format-version=1"))["packages"]
    return str(next(crate["version"] for crate in crates if crate["name"] == "keytwist"))


def command(folder: Path) -> Path:
    """The command with its manual, completions and licences. On Linux it is static, so it needs only the kernel."""
    tools, host = build_environment(), output("rustc", "--print", "host-tuple").decode().strip()
    target = host.replace("-linux-gnu", "-linux-musl")
    if not Path(output("rustc", "--print", "target-libdir", "--target", target).decode().strip()).is_dir():
        run("rustup", "target", "add", target)
    verb = "zigbuild" if IS_LINUX else "build"
    run("cargo", verb, "--release", "--locked", "--package", "keytwist-cli", "--target", target, env=tools)

    with TemporaryDirectory() as scratch:
        top = Path(scratch, f"keytwist-{version()}-{target}")
        (top / "completions").mkdir(parents=True)
        program = Path(shutil.copy(TARGET / target / "release" / f"keytwist{EXE}", top))
        (top / "keytwist.1").write_bytes(output(program, "man"))
        for shell, name in COMPLETIONS.items():
            (top / "completions" / name).write_bytes(output(program, "completions", shell))
        for document in DOCUMENTS:
            (top / document).parent.mkdir(exist_ok=True)
            shutil.copy(ROOT / document, top / document)
        for tree in ("docs", "examples"):
            shutil.copytree(ROOT / tree, top / tree, ignore=shutil.ignore_patterns("__pycache__"))
        crates = output(sys.executable, ROOT / "scripts/licences.py", "command", target)
        (top / "LICENSE-THIRD-PARTY").write_bytes(crates)
        if IS_LINUX:
            _copy_licences_of_c_library(top)
        return _archive(top, folder, "zip" if IS_WINDOWS else "gztar")


def _copy_licences_of_c_library(top: Path) -> None:
    """Zig links its own copy of musl, part of which it has rewritten."""
    where = "import ziglang; print(ziglang.__path__[0])"
    zig = Path(output("python", "-c", where, env=build_environment()).decode().strip())
    shutil.copy(zig / "lib/libc/musl/COPYRIGHT", top / "LICENSE-MUSL")
    shutil.copy(zig / "LICENSE", top / "LICENSE-ZIG")


def python(folder: Path) -> Path:
    """The source distribution, and the wheel. The wheel is built from the first, which shows that to be whole."""
    portable = ["--zig", "--compatibility", "manylinux2014"] if IS_LINUX else []
    with TemporaryDirectory() as scratch:
        run("maturin", "build", "--release", "--sdist", "--out", scratch, *portable, env=build_environment())
        made = [Path(shutil.copy(file, folder)) for file in Path(scratch).iterdir()]
    return next(file for file in made if file.suffix == ".whl")


def site(folder: Path) -> Path:
    with TemporaryDirectory() as scratch:
        top = Path(scratch, f"keytwist-{version()}-site")
        run("bash", "scripts/build-site", top)
        return _archive(top, folder, "gztar")


def _archive(top: Path, folder: Path, kind: str) -> Path:
    return Path(shutil.make_archive(str(folder / top.name), kind, top.parent, top.name, owner="root", group="root"))
