from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]


@pytest.fixture
def fixtures():
    return ROOT / "crates/keytwist/tests/fixtures"


@pytest.fixture
def prose(fixtures):
    return (fixtures / "english.txt").read_text("utf-8")


@pytest.fixture
def romeo():
    return (ROOT / "examples/romeo.txt").read_text("utf-8")
