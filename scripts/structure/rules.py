"""What a crate's shape must be. Each rule yields its faults."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from itertools import pairwise
from pathlib import Path

from .imports import Import, imports
from .modules import Module, read_module

MOST_LINES = 2_000
LIBRARY = "keytwist"
# The leaves may use each other. Each folder may use the leaves and the folders before it.
LEAVES = ["effort", "error", "message", "named", "warning", "advice", "monitor", "budget", "simd", "sorting"]
FOLDERS = [
    *["text", "layer", "cipher", "model", "period"],
    *["kernel", "hypothesis", "score", "search", "attack", "view", "report", "ledger", "solver"],
    *["inspect", "experiment", "plot"],
]


def faults(crate: Path) -> Iterator[str]:
    source = crate / "src"
    root = read_module(source / "lib.rs" if (source / "lib.rs").exists() else source / "main.rs")
    yield from circles(root)
    yield from large_folders(source)
    if crate.name == LIBRARY:
        yield from breaches_of_order(root)


def circles(root: Module) -> Iterator[str]:
    """Within each folder, its files and its subfolders, each taken whole, must not import in a circle."""
    examples: dict[Module, dict[Module, Import]] = defaultdict(dict)
    for user, used in imports(root):
        shared = sum(module in used.lineage() for module in user.lineage())
        examples[branch(user, shared)].setdefault(branch(used, shared), (user, used))
    # A folder's own file and the folder taken whole are one module, so each level is searched apart.
    for folder in root.family():
        members = [folder, *folder.children.values()]
        graph = {member: [used for used in examples[member] if used in members] for member in members}
        while circle := find_circle(graph):
            yield "a circle: " + "; ".join(describe(examples[user][used]) for user, used in pairwise(circle))
            graph[circle[0]].remove(circle[1])


def branch(module: Module, depth: int) -> Module:
    """The module's ancestor at `depth` below the root, or itself if it is not that deep."""
    return module.lineage()[: depth + 1][-1]


def find_circle(graph: dict[Module, list[Module]]) -> list[Module]:
    try:
        TopologicalSorter(graph).prepare()
    except CycleError as error:
        return list(reversed(error.args[1]))
    return []


def large_folders(source: Path) -> Iterator[str]:
    lines: Counter[Path] = Counter()
    for file in sorted(source.rglob("*.rs")):
        lines[file.parent] += len(file.read_text("utf-8").splitlines())
    for folder, count in lines.items():
        if count > MOST_LINES:
            yield f"too large: {folder} has {count} lines of its own, and the limit is {MOST_LINES}"


def breaches_of_order(root: Module) -> Iterator[str]:
    places = dict.fromkeys(LEAVES, 0) | {name: place for place, name in enumerate(FOLDERS, 1)}
    ranks = {root: len(FOLDERS) + 1}
    for name, module in root.children.items():
        if name in places:
            ranks[module] = places[name]
        else:
            yield f"no place in the order: {module.file}; move it, or list it in scripts/structure/rules.py"
    for user, used in dict.fromkeys(imports(root)):
        lower, upper = branch(user, 1), branch(used, 1)
        if lower in ranks and upper in ranks and ranks[lower] < ranks[upper]:
            yield f"out of order: {describe((user, used))}"


def describe(example: Import) -> str:
    user, used = example
    return f"{user.file} uses {used.file}"
