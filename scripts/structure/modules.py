"""A crate as a tree of files, each with the paths that it names."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from .tokens import DEFINING, end_of_item, product_tokens

RustPath = tuple[str, ...]


@dataclass(eq=False)
class Module:
    """A file. Its inline modules count as part of it."""

    file: Path
    parent: Module | None
    children: dict[str, Module] = field(default_factory=dict)
    defined: set[str] = field(default_factory=set)
    imported: dict[str, RustPath] = field(default_factory=dict)
    globs: list[RustPath] = field(default_factory=list)
    used: list[RustPath] = field(default_factory=list)
    reexported: list[RustPath] = field(default_factory=list)

    def lineage(self) -> list[Module]:
        """From the crate's root down to this module."""
        return [*self.parent.lineage(), self] if self.parent else [self]

    def family(self) -> Iterator[Module]:
        """This module, and all below it."""
        yield self
        for child in self.children.values():
            yield from child.family()


def read_module(file: Path, parent: Module | None = None) -> Module:
    module, tokens = Module(file, parent), product_tokens(file.read_text("utf-8"))
    inline_ends: list[int] = []
    at, is_public = 0, False
    while at < len(tokens) - 1:
        token, following, start = tokens[at], tokens[at + 1], at
        at += 1
        if token == "pub":
            at, is_public = tokens.index(")", at) + 1 if following == "(" else at, True
            continue
        inline_depth = sum(start < end for end in inline_ends)
        if token == "mod" and tokens[at + 1] == ";":
            module.children[following] = read_module(child_file(module, following), module)
        elif token == "mod":
            inline_ends.append(end_of_item(tokens, start))
        elif token in DEFINING:
            module.defined.add(following)
        elif token == "use" and following != "<":
            at = tokens.index(";", at)
            for name, path in use_tree(tokens[start + 1 : at]):
                add_import(module, name, from_file(path, inline_depth), is_public)
        elif token.isidentifier() and following == "::":
            while tokens[at] == "::" and tokens[at + 1].isidentifier():
                at += 2
            module.used.append(from_file(tuple(tokens[start:at:2]), inline_depth))
        is_public = False
    return module


def child_file(module: Module, name: str) -> Path:
    owns_folder = module.parent is None or module.file.name == "mod.rs"
    folder = module.file.parent if owns_folder else module.file.with_suffix("")
    file = folder / f"{name}.rs"
    return file if file.exists() else folder / name / "mod.rs"


def add_import(module: Module, name: str, path: RustPath, is_public: bool) -> None:
    (module.reexported if is_public else module.used).append(path)
    if name == "*":
        module.globs.append(path)
    else:
        module.imported[name] = path


def use_tree(tokens: list[str]) -> Iterator[tuple[str, RustPath]]:
    """Each name that a `use` brings in, with its whole path. A glob's name is `*`."""
    prefixes: list[RustPath] = [()]
    path: RustPath = ()
    name = None
    for previous, token in zip(["", *tokens], [*tokens, ","], strict=True):
        if token == "{":
            prefixes.append(path)
            name = None
        elif token in (",", "}"):
            if name:
                yield name, path
            if token == "}":
                prefixes.pop()
            path, name = prefixes[-1], None
        elif previous == "as" or token == "*":
            name = token
        elif token == "self" and path:
            name = path[-1]
        elif token not in ("::", "as"):
            path, name = (*path, token), token


def from_file(path: RustPath, inline_depth: int) -> RustPath:
    """A path in an inline module, as the file around it would write it."""
    return path[min(inline_depth, path.count("super")) :]
