"""Each rule, on small crates that keep it and that break it."""

from pathlib import Path

import pytest

from .rules import MOST_LINES, faults

Files = dict[str, str]
PAIR = {"lib.rs": "mod a; mod b; pub use a::A;", "a.rs": "use crate::b::B; pub struct A;"}


def faults_of(files: Files, crate: Path) -> list[str]:
    for name, source in files.items():
        file = crate / "src" / name
        file.parent.mkdir(parents=True, exist_ok=True)
        file.write_text(source, "utf-8")
    return [fault.replace(f"{crate}/src/", "") for fault in faults(crate)]


@pytest.mark.parametrize(
    "source",
    [
        "use crate::a::A;",
        "use super::{a::{self, A as Other}, b};",
        "use crate::A;",
        "use super::a::*;",
        "pub(crate) use crate::a::A;",
        "fn f<'a>(_: &'a u8) { g('\"', crate::a::A, '\"'); }",
        "mod inner { use super::super::a::A; }",
        "#[cfg(test)] mod tests { } use crate::a::A;",
        "struct B { #[cfg(test)] seen: u8, a: crate::a::A }",
    ],
)
def test_two_files_that_import_each_other_are_a_circle(source: str, tmp_path: Path) -> None:
    [fault] = faults_of({**PAIR, "b.rs": source}, tmp_path)
    assert set(fault.removeprefix("a circle: ").split("; ")) == {"a.rs uses b.rs", "b.rs uses a.rs"}


@pytest.mark.parametrize(
    "source",
    [
        "/// See [`A`](crate::a::A).\npub struct B; /* crate::a::A */",
        'const B: [&str; 2] = ["crate::a::A", r#"" crate::a::A"#];',
        "#[cfg(test)] mod tests { fn f() {} use crate::a::A; }",
        "#[cfg(test)] fn f<T, U>() -> crate::a::A { }",
        "mod inner { use super::a::A; }",
        "use other::other; pub(in crate::a) struct B;",
    ],
)
def test_comments_strings_and_tests_import_nothing(source: str, tmp_path: Path) -> None:
    assert faults_of({**PAIR, "b.rs": source}, tmp_path) == []


@pytest.mark.parametrize(
    ("files", "circles"),
    [
        ({"main.rs": "mod a; fn main() { a::run() }", "a.rs": "use crate::note;"}, 1),
        ({"lib.rs": "mod a; pub use a::A; const N: u8 = 1;", "a.rs": "use crate::N;"}, 0),
        ({**PAIR, "lib.rs": "mod a; mod b; pub use a::*;", "b.rs": "use crate::A;"}, 1),
        ({**PAIR, "b/mod.rs": "mod x; mod y; pub use x::B;", "b/x.rs": "", "b/y.rs": "use crate::a::A;"}, 1),
        ({**PAIR, "b/mod.rs": "mod x; mod y; pub use x::B;", "b/x.rs": "", "b/y.rs": "use super::B;"}, 0),
        ({**PAIR, "b.rs": "mod x; mod y;", "b/x.rs": "use super::y::Y;", "b/y.rs": "use super::x::X;"}, 1),
    ],
)
def test_folders_and_their_own_files_can_be_in_circles(files: Files, circles: int, tmp_path: Path) -> None:
    assert len(faults_of(files, tmp_path)) == circles


def test_a_folder_is_limited_in_lines_of_its_own(tmp_path: Path) -> None:
    files = {"lib.rs": "mod a;", "a/mod.rs": "\n" * MOST_LINES, "a/deeper/mod.rs": "\n"}
    assert faults_of(files, tmp_path) == []
    assert faults_of({"a/more.rs": "\n"}, tmp_path) == ["too large: a has 2001 lines of its own, and the limit is 2000"]


def test_the_library_uses_only_what_comes_earlier(tmp_path: Path) -> None:
    library = tmp_path / "keytwist"
    files = {"lib.rs": "mod error; mod text; mod model;", "error.rs": "", "text.rs": "use crate::error::Error;"}
    assert faults_of({**files, "model.rs": "use crate::text::Text;"}, library) == []
    backwards = {"model.rs": "", "text.rs": "use crate::model::Model;"}
    assert faults_of(backwards, library) == ["out of order: text.rs uses model.rs"]
    [fault] = faults_of({"lib.rs": "mod stray;", "stray.rs": ""}, library)
    assert fault.startswith("no place in the order: stray.rs")
