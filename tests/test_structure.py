import ast
from collections import defaultdict
from graphlib import TopologicalSorter
from pathlib import Path

import rassp

PACKAGE = Path(rassp.__file__).parent


def imported(node):
    """The modules that `node` imports when it runs."""
    if isinstance(node, ast.ImportFrom):
        yield from (f"{node.module}.{alias.name}" for alias in node.names)
    elif not (isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING"):
        for child in ast.iter_child_nodes(node):
            yield from imported(child)


def test_imports_run_one_way():
    needs = defaultdict(set)
    for path in PACKAGE.rglob("*.py"):
        part = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        names = imported(ast.parse(path.read_text("utf-8")))
        needs[part] |= {name.split(".")[1] for name in names if name.startswith("rassp.")} - {part}
    order = list(TopologicalSorter(needs).static_order())
    assert order.index("_instance") < order.index("_relaxation") < order.index("_cli")


def test_every_public_name_exists_and_says_what_it_is():
    assert all(getattr(rassp, name).__doc__ for name in rassp.__all__)
