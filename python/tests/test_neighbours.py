"""The package beside numba, Dask, astropy, pandas and xarray, where those are installed."""
import importlib
import subprocess
import sys
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import anomalia as an
from cases import CASES, M, assert_same, dt, e, mu, results, state

OF_NUMBERS = [name for name, (arguments, _) in CASES.items() if all(x.ndim == 1 for x in arguments)]


@pytest.fixture
def njit() -> Any:
    numba = pytest.importorskip("numba")
    importlib.import_module("anomalia.numba")
    return numba.njit


def test_importing_the_package_imports_no_neighbour() -> None:
    names = "{'numba', 'dask', 'astropy', 'pandas', 'xarray', 'scipy'}"
    program = f"import sys, anomalia; sys.exit(len({names} & set(sys.modules)))"
    subprocess.run([sys.executable, "-c", program], check=True)


@pytest.mark.parametrize("name", OF_NUMBERS)
def test_numba(njit: Any, name: str) -> None:
    function, arguments = getattr(an, name), [x[0] for x in CASES[name][0]]
    found = njit(lambda x: function(*x))(tuple(arguments))
    for x, y in zip(found if function.nout > 1 else [found], results(name, arguments), strict=True):
        assert np.shape(x) == y.shape
        np.testing.assert_allclose(x, y, rtol=1e-13, atol=1e-14)


def test_numba_widens_numbers_and_refuses_arrays(njit: Any) -> None:
    solve = njit(lambda e, M: an.solve_kepler(e, M))
    assert solve(np.float32(0.5), 1) == pytest.approx(1.4987011335178483, rel=3e-16)
    assert np.isnan(solve(np.float32(-1), 1))
    with pytest.raises(importlib.import_module("numba").TypingError):
        solve(0.5, M)


def test_numba_caches_across_processes(njit: Any, tmp_path: Path) -> None:
    program = tmp_path / "cached.py"
    program.write_text("import numba, anomalia.numba\n"
                       "@numba.njit(cache=True)\n"
                       "def solve(M): return anomalia.solve_kepler(0, M)\n"
                       "print(solve(2.0), len(solve.stats.cache_hits))\n")
    runs = [subprocess.check_output([sys.executable, program], text=True) for _ in range(2)]
    assert runs == ["2.0 0\n", "2.0 1\n"]


def test_dask_arrays_stay_lazy() -> None:
    da = pytest.importorskip("dask.array")
    roots = an.solve_kepler(e, da.from_array(M, chunks=333))
    assert isinstance(roots, da.Array)
    assert_same([roots.compute(scheduler="threads")], [an.solve_kepler(e, M)])


def test_astropy_quantities_are_refused_and_columns_work() -> None:
    u, table = pytest.importorskip("astropy.units"), pytest.importorskip("astropy.table")
    for quantity in M * u.deg, M * u.rad:
        with pytest.raises(TypeError):
            an.solve_kepler(e, quantity)
    with pytest.raises(TypeError):
        an.propagate(state, dt * u.s, mu)
    with pytest.raises(TypeError):
        an.solve_lambert([1, 0, 0] * u.km, [0, 1, 0], 1, 1)
    with pytest.raises((TypeError, u.UnitsError)):
        an.TaylorSeries(0, 0, 5)(0.1, 1 * u.deg)
    # The unit of a column is only a label.
    assert_same([np.asarray(an.solve_kepler(e, table.Column(M, unit="deg")))],
                [an.solve_kepler(e, M)])


def test_pandas() -> None:
    pd = pytest.importorskip("pandas")
    frame = pd.DataFrame({"e": e, "M": M}, index=np.arange(len(e)) + 7)
    roots = an.solve_kepler(frame.e, frame.M)
    assert roots.index.equals(frame.index)
    assert_same([roots.to_numpy()], [an.solve_kepler(e, M)])
    assert all(isinstance(x, pd.Series) for x in an.true_anomaly_sin_cos(frame.e, frame.M))
    assert_same([an.to_keplerian(pd.DataFrame(state).to_numpy(), mu)], [an.to_keplerian(state, mu)])


def test_xarray() -> None:
    xr = pytest.importorskip("xarray")
    roots = an.solve_kepler(xr.DataArray(e[:3], dims="body"), xr.DataArray(M, dims="time"))
    assert roots.dims == ("body", "time")
    assert_same([roots.values], [an.solve_kepler(e[:3, None], M)])
    states = xr.DataArray(state, dims=["body", "part"])
    with pytest.raises(NotImplementedError):
        an.propagate(states, 2, 1)
    later = xr.apply_ufunc(an.propagate, states, 2, 1, input_core_dims=[["part"], [], []],
                           output_core_dims=[["part"]])
    assert_same([later.values], [an.propagate(state, 2, 1)])
