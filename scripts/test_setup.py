"""`scripts/test` on a machine of stand-in tools, which only record how they were called."""

import shutil
import subprocess
from pathlib import Path

import pytest

SCRIPTS = Path(__file__).parent


class Machine:
    def __init__(self, root: Path) -> None:
        self.root = root
        for folder in ("bin", "scripts", "target/venv/bin"):
            (root / folder).mkdir(parents=True)
        for name in ("test", "setup.sh"):
            shutil.copy(SCRIPTS / name, root / "scripts")
        for name in ("bash", "dirname", "env", "cp"):
            (root / "bin" / name).symlink_to(shutil.which(name) or name)
        for name in ("cargo", "cc", "python3", "node", "npm", "firefox"):
            self.add(f"bin/{name}")
        for path in ("target/venv/bin/pip", "target/venv/bin/pytest", "scripts/test-web"):
            self.add(path)
        self.add("bin/id", "echo 0")
        self.add("bin/rustc", f"echo {root}/wasm")
        (root / "wasm").mkdir()

    def add(self, path: str, action: str = "") -> None:
        tool = self.root / path
        tool.write_text(f'#!/bin/sh\necho "{tool.name} $*" >>"{self.root}/calls"\n{action}\n')
        tool.chmod(0o755)

    def test(self, **variables: str) -> tuple[int, str, str]:
        """The exit status, the messages and the calls."""
        environment = {"PATH": str(self.root / "bin"), **variables}
        ran = subprocess.run([self.root / "scripts/test"], env=environment, capture_output=True, text=True, check=False)
        return ran.returncode, ran.stderr, (self.root / "calls").read_text()


@pytest.fixture
def machine(tmp_path: Path) -> Machine:
    return Machine(tmp_path)


def test_a_missing_browser_is_installed(machine: Machine) -> None:
    (machine.root / "bin/firefox").unlink()
    installs = "install*chromium) cp bin/cc bin/chromium;; install*firefox-esr) cp bin/cc bin/firefox-esr;;"
    machine.add("bin/apt-get", f'case "$*" in {installs} esac')
    status, messages, calls = machine.test(CI="true")
    assert (status, "SKIPPED" in messages, "test-web" in calls) == (0, False, True)


def test_without_a_browser_the_rest_runs_and_the_skip_is_named(machine: Machine) -> None:
    machine.add("bin/apt-get")
    status, messages, calls = machine.test(CHROMIUM="absent")
    assert (status, "cargo test" in calls, "pytest" in calls, "test-web" in calls) == (0, True, True, False)
    assert messages.startswith("SKIPPED the page's tests, which need Chromium")


def test_nothing_is_installed_if_that_is_forbidden(machine: Machine) -> None:
    machine.add("bin/apt-get")
    machine.add("bin/python3", "exit 1")
    status, messages, calls = machine.test(NO_INSTALL="1")
    assert (status, "apt-get" in calls, "pytest" in calls) == (0, False, False)
    assert "SKIPPED the Python tests" in messages


@pytest.mark.parametrize("installers", [["rustup"], ["micromamba"], ["rustup", "micromamba"]])
def test_a_missing_wasm_target_is_installed(machine: Machine, installers: list[str]) -> None:
    machine.add("bin/chromium")
    (machine.root / "wasm").rmdir()
    for name in installers:
        machine.add(f"bin/{name}", "cp -R scripts wasm" if name == installers[-1] else "exit 1")
    status, _, calls = machine.test(CI="true")
    assert (status, "test-web" in calls, all(name in calls for name in installers)) == (0, True, True)


def test_without_the_wasm_target_the_skip_says_what_to_install(machine: Machine) -> None:
    machine.add("bin/chromium")
    (machine.root / "wasm").rmdir()
    status, messages, calls = machine.test()
    assert (status, "test-web" in calls, "rustup target add wasm32-unknown-unknown" in messages) == (0, False, True)


def test_ci_never_skips(machine: Machine) -> None:
    status, messages, _ = machine.test(CI="true", CHROMIUM="absent")
    assert (status, messages.startswith("CI may not skip the page's tests")) == (2, True)


def test_a_failure_is_not_hidden_by_a_skip(machine: Machine) -> None:
    machine.add("target/venv/bin/pytest", "exit 1")
    assert machine.test(CHROMIUM="absent")[0] == 1
