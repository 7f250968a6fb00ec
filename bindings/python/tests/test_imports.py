"""The package's modules import each other in one direction, also inside functions and for types."""

import ast
import graphlib
from pathlib import Path

import pytest

import rankmctp


def import_graph(package):
    """For each module, the package's modules that it imports."""
    graph = {}
    for module in package.rglob("*.py"):
        graph[module] = set()
        for node in ast.walk(ast.parse(module.read_text(encoding="utf-8"))):
            if isinstance(node, ast.ImportFrom) and node.level:
                source = module.parents[node.level - 1].joinpath(*(node.module or "").split("."))
                for alias in node.names:
                    candidates = (source / f"{alias.name}.py", source / "__init__.py",
                                  source.with_suffix(".py"))
                    graph[module].add(next(path for path in candidates if path.exists()))
    return graph


def test_imports_have_no_circle():
    package = Path(rankmctp.__file__).parent
    order = list(graphlib.TopologicalSorter(import_graph(package)).static_order())
    assert order.index(package / "_abi.py") < order.index(package / "_fit.py")


def test_a_circle_through_a_function_and_a_folder_is_found(tmp_path):
    (tmp_path / "inner").mkdir()
    (tmp_path / "one.py").write_text("def late():\n    from .inner import two\n")
    (tmp_path / "inner" / "two.py").write_text("from ..one import late\n")
    with pytest.raises(graphlib.CycleError):
        graphlib.TopologicalSorter(import_graph(tmp_path)).prepare()
