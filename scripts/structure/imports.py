"""Which file imports which. A name that is re-exported leads to the file that defines it."""

from collections.abc import Iterator

from .modules import Module, RustPath

Import = tuple[Module, Module]


def imports(root: Module) -> Iterator[Import]:
    for module in root.family():
        used = [resolve(module, path) for path in module.used]
        reexported = [resolve(module, path) for path in module.reexported]
        # Passing on a child's names is not using them.
        used += [target for target in reexported if module not in target.lineage()]
        yield from ((module, target) for target in used if target is not module)


def resolve(module: Module, path: RustPath, followed: frozenset[tuple[Module, str]] = frozenset()) -> Module:
    """The file that `path` leads to. For another crate's name, that is the file which brought it in."""
    if not path:
        return module
    name, rest = path[0], path[1:]
    relatives = {"crate": module.lineage()[0], "self": module, "super": module.parent, **module.children}
    if relative := relatives.get(name):
        return resolve(relative, rest, followed)
    if (module, name) in followed:
        return module
    followed |= {(module, name)}
    if name in module.imported:
        return resolve(module, module.imported[name] + rest, followed)
    sources = (resolve(module, (*glob, name), followed) for glob in module.globs)
    return next((source for source in sources if name in source.defined), module)
