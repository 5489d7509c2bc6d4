"""What is installed, the manual and the examples."""
import ast
import doctest
import importlib.metadata
import importlib.util
import inspect
import os
import pickle
import re
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import anomalia as an
from cases import CASES

CHECKOUT = Path(__file__).resolve().parents[2]
in_checkout = pytest.mark.skipif(not (CHECKOUT / "docs/python.md").exists(),
                                 reason="a source distribution has no manual and no examples")


def assert_defines(doc: Any, names: list[str]) -> None:
    parameters = inspect.cleandoc(doc).split("Parameters\n----------")[1].split("\nReturns\n")[0]
    assert re.findall(r"^(\w+)\n    \S", parameters, re.MULTILINE) == names


def test_each_ufunc_is_documented_typed_and_tested() -> None:
    folder = Path(an.__file__).parent
    stubs = {node.name: node for node in ast.parse((folder / "_ufuncs.pyi").read_text()).body
             if isinstance(node, ast.FunctionDef) and node.decorator_list}
    assert {x for x in dir(an) if isinstance(getattr(an, x), np.ufunc)} == set(stubs) == set(CASES)
    for name in CASES:
        ufunc = getattr(an, name)
        names = [x.arg.rstrip("_") for x in stubs[name].args.posonlyargs]
        assert ufunc.nin == len(names) and f"{name}({', '.join(names)}) ->" in ufunc.__doc__
        assert_defines(ufunc.__doc__[ufunc.__doc__.index("Parameters"):], names)
        assert pickle.loads(pickle.dumps(ufunc)) is ufunc
    assert (folder / "py.typed").exists()


def test_each_other_function_defines_its_arguments() -> None:
    for owner in an, an.TaylorSeries:
        for name, function in inspect.getmembers(owner, inspect.isfunction):
            names = [x for x in inspect.signature(function).parameters if x != "self"]
            if names:
                assert_defines((owner if name == "__init__" else function).__doc__, names)


def test_version_and_target() -> None:
    assert an.__version__ == importlib.metadata.version("anomalia")
    assert an.simd_target() in ("avx512", "avx2", "neon", "scalar")


def test_the_headers_compile(tmp_path: Path) -> None:
    source = tmp_path / "main.cpp"
    source.write_text("#include <anomalia/solve.hpp>\n"
                      "int main() { return anomalia::solve_kepler(0, 2) == 2 ? 0 : 1; }\n")
    compiler = os.environ.get("CXX", "c++").split()
    subprocess.run([*compiler, "-std=c++17", "-I", an.get_include(), source], cwd=tmp_path,
                   check=True)
    subprocess.run([tmp_path / "a.out"], check=True)


@pytest.mark.skipif(not sysconfig.get_config_var("Py_GIL_DISABLED"), reason="this Python has a GIL")
def test_free_threading_survives_the_import() -> None:
    assert not getattr(sys, "_is_gil_enabled")()


def test_the_readme() -> None:
    failed, attempted = doctest.testfile(str(Path(__file__).resolve().parents[1] / "README.md"),
                                         module_relative=False, encoding="utf-8")
    assert attempted > 0 and failed == 0


@in_checkout
def test_the_manual(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    for neighbour in "matplotlib", "numba", "astropy":
        pytest.importorskip(neighbour)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("MPLBACKEND", "agg")
    page = CHECKOUT / "docs/python.md"
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert attempted > 0 and failed == 0
    program, = re.findall(r"```python\n(.*?)```", page.read_text("utf-8"), re.DOTALL)
    exec(program, {})
    assert (tmp_path / "errors.png").stat().st_size > 10_000


@in_checkout
@pytest.mark.parametrize("example, needs, last_words", [
    ("fit_two_planets.py", "scipy", "The orbits are recovered."),
    ("propagate_with_dask.py", "distributed", "The bits are those of a single call."),
])
def test_example(example: str, needs: str, last_words: str) -> None:
    if importlib.util.find_spec(needs) is None:
        pytest.skip(f"needs {needs}")
    run = subprocess.run([sys.executable, "-B", CHECKOUT / "examples/python" / example],
                         check=True, stdout=subprocess.PIPE, text=True)
    assert run.stdout.splitlines()[-1] == last_words
