"""Runs other programs, and installs those that a release needs into an environment of their own."""

import os
import shutil
import subprocess
import sys
import venv
from collections.abc import Mapping
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
TARGET = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")).resolve()
IS_LINUX, IS_WINDOWS = sys.platform == "linux", os.name == "nt"
EXE = ".exe" if IS_WINDOWS else ""

Environment = Mapping[str, str] | None


class Failure(Exception):
    """Says why there is no release."""


def run(*command: str | Path, cwd: Path = ROOT, env: Environment = None) -> None:
    _call(command, cwd, env, stdout=None)


def output(*command: str | Path, cwd: Path = ROOT, env: Environment = None) -> bytes:
    return _call(command, cwd, env, stdout=subprocess.PIPE)


def _call(command: tuple[str | Path, ...], cwd: Path, env: Environment, stdout: int | None) -> bytes:
    # Windows would look for the program on this process's PATH, and not on that of `env`.
    program = shutil.which(command[0], path=(env or os.environ).get("PATH"))
    if program is None:
        raise Failure(f"it needs {command[0]}, which is not on PATH")
    done = subprocess.run([program, *command[1:]], cwd=cwd, env=env, stdout=stdout)
    if done.returncode:
        raise Failure(f"`{' '.join(map(str, command))}` exited with {done.returncode}")
    return done.stdout or b""


def new_python(folder: Path) -> Path:
    """The interpreter of a new virtual environment."""
    venv.create(folder, with_pip=True, symlinks=not IS_WINDOWS)
    return folder / ("Scripts" if IS_WINDOWS else "bin") / f"python{EXE}"


@cache
def build_environment() -> dict[str, str]:
    """This process's own, with the tools of requirements.txt on its PATH."""
    python = new_python(TARGET / "release-tools")
    requirements = Path(__file__).with_name("requirements.txt")
    run(python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--requirement", requirements)
    return {
        **os.environ,
        "PATH": os.pathsep.join([str(python.parent), os.environ["PATH"]]),
        "CARGO_TARGET_DIR": str(TARGET),
        # The builder's home stays out of the files.
        "CARGO_ENCODED_RUSTFLAGS": f"--remap-path-prefix={os.environ.get('CARGO_HOME', Path.home() / '.cargo')}=cargo",
        "CARGO_PROFILE_RELEASE_STRIP": "true",
    }


def without_rust() -> dict[str, str]:
    """This process's environment, less the folders of its PATH that hold Rust."""
    folders = os.environ["PATH"].split(os.pathsep)
    kept = [folder for folder in folders if not any(shutil.which(name, path=folder) for name in ("cargo", "rustc"))]
    own = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    return {**own, "PATH": os.pathsep.join(kept)}
