"""Which module may import which."""

import ast
from graphlib import TopologicalSorter

from tests.helpers import ROOT

FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for pattern in ("*_cli/**/*.py", "legacy_*/**/*.py")
    for path in ROOT.glob(pattern)
}


def imported_by(path):
    """Wherever the import stands: in a function, or for the type checker alone."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            inner = (f"{node.module}.{alias.name}" for alias in node.names)
            yield from (name if name in FILES else node.module for name in inner)


IMPORTS = {module: set(imported_by(path)) & set(FILES) for module, path in FILES.items()}


def test_there_is_no_import_circle():
    assert len(list(TopologicalSorter(IMPORTS).static_order())) == len(FILES)


def may_import(module, other):
    package, theirs = module.partition(".")[0], other.partition(".")[0]
    if other.endswith(".published"):
        return package == theirs and ".published" in module
    if module.startswith("legacy_batch.output") and other.startswith("legacy_batch.commands"):
        return False
    below = {"legacy_io": (), "legacy_fem": (), "legacy_batch": ("legacy_io", "legacy_fem")}
    return theirs in (package, *below.get(package, below))


def test_each_package_knows_only_those_below_it():
    pairs = [(module, other) for module, others in IMPORTS.items() for other in others]
    assert [pair for pair in pairs if not may_import(*pair)] == []
