"""The installed package: each function against plain NumPy, and each as a ufunc."""
import ast
import doctest
import importlib.metadata
import pickle
import threading
import time
from pathlib import Path
from typing import Any

import numpy as np
import pytest

import anomalia as an

pytestmark = pytest.mark.filterwarnings("error")

N = 1100  # several blocks
rng = np.random.default_rng(1)
e = rng.uniform(0.1, 0.8, N)
E, omega, Omega = rng.uniform(0.1, 3, (3, N))
i, q, mu, P = rng.uniform(0.5, 2, (4, N))
tp = rng.uniform(-5, 5, N)

# All else follows from E in closed form.
M = E - e * np.sin(E)
nu = 2 * np.arctan(np.sqrt((1 + e) / (1 - e)) * np.tan(E / 2))
a, slope = q / (1 - e), 1 - e * np.cos(E)
dt, r, speed = M * np.sqrt(a**3 / mu), a * slope, np.sqrt(mu / (q * (1 + e)))
vx, vy = -speed * np.sin(nu), speed * (e + np.cos(nu))
t = tp + (3 + M / (2 * np.pi)) * P


def in_space(x: Any, y: Any) -> Any:
    along = (x + 1j * y) * np.exp(1j * omega)
    flat = (along.real + 1j * along.imag * np.cos(i)) * np.exp(1j * Omega)
    return np.stack([flat.real, flat.imag, along.imag * np.sin(i)], axis=-1)


state = np.hstack([in_space(r * np.cos(nu), r * np.sin(nu)), in_space(vx, vy)])
at_periapsis = np.hstack([in_space(q, 0), in_space(0, speed * (1 + e))])
keplerian = np.stack([a, e, i, Omega, omega, M], axis=-1)
cometary = np.stack([q, e, i, Omega, omega, dt], axis=-1)
matrix = np.stack([an.propagate(at_periapsis + h, dt, mu) - an.propagate(at_periapsis - h, dt, mu)
                   for h in 1e-7 * np.eye(6)], axis=-1) / 2e-7
event = tp + M / (2 * np.pi) * P

CASES: dict[str, tuple[list[Any], list[Any]]] = {
    "solve_kepler": ([e, M], [E]),
    "correctly_rounded_solve_kepler": ([e, M], [E]),
    "mean_anomaly": ([e, E], [M]),
    "solve_kepler_full": ([e, M], [E, np.sin(E), np.cos(E), np.sin(E) / slope, 1 / slope]),
    "true_anomaly": ([e, M], [nu]),
    "true_anomaly_sin_cos": ([e, M], [np.sin(nu), np.cos(nu)]),
    "eccentric_to_true": ([e, E], [nu]),
    "true_to_eccentric": ([e, nu], [E]),
    "true_to_mean": ([e, nu], [M]),
    "solve_barker": ([E + E**3 / 3], [E]),
    "state_at": ([q, e, dt, mu], [r * np.cos(nu), r * np.sin(nu), vx, vy, r, nu]),
    "time_since_periapsis": ([q, e, nu, mu], [dt]),
    "propagate": ([at_periapsis, dt, mu], [state]),
    "propagate_with_transition": ([at_periapsis, dt, mu], [state, matrix]),
    "to_keplerian": ([state, mu], [keplerian]),
    "to_cometary": ([state, mu], [cometary]),
    "keplerian_to_state": ([keplerian, mu], [state]),
    "cometary_to_state": ([cometary, mu], [state]),
    "eccentric_longitude": ([e * np.sin(omega), e * np.cos(omega), M + omega], [E + omega]),
    "time_to_radius": ([q, e, r, mu], [dt]),
    "radial_velocity": ([t, P, tp, e, omega, q], [q * (np.cos(omega + nu) + e * np.cos(omega))]),
    "sky_position": ([t, P, tp, e, omega, i, Omega], list(state[:, :3].T / a)),
    "periapsis_time": ([event, P, e, np.pi / 2 - nu], [tp]),
    "transit_time": ([tp, P, e, np.pi / 2 - nu], [event]),
    "eclipse_time": ([tp, P, e, 3 * np.pi / 2 - nu], [event]),
}
each_function = pytest.mark.parametrize("name", CASES)


def results(name: str, arguments: list[Any], **keywords: Any) -> list[Any]:
    found = getattr(an, name)(*arguments, **keywords)
    return list(found) if isinstance(found, tuple) else [found]


def assert_same(found: list[Any], expected: list[Any]) -> None:
    for x, y in zip(found, expected, strict=True):
        assert x.dtype == y.dtype
        np.testing.assert_array_equal(x, y)


def scattered(x: Any) -> Any:
    """A copy with gaps, negative strides and its axes in reverse order."""
    view = np.zeros([2 * n for n in x.shape], x.dtype, order="F")[(slice(None, None, -2),) * x.ndim]
    view[...] = x
    return view


@each_function
def test_values(name: str) -> None:
    arguments, expected = CASES[name]
    for x, y in zip(results(name, arguments), expected, strict=True):
        tolerance = 1e-5 if y is matrix else 1e-11
        np.testing.assert_allclose(x, y, rtol=tolerance, atol=tolerance)


@each_function
@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_layout_changes_no_bit(name: str, dtype: Any) -> None:
    arguments = [x.astype(dtype) for x in CASES[name][0]]
    plain = results(name, arguments)
    out = tuple(scattered(np.zeros_like(x)) for x in plain)
    results(name, [scattered(x) for x in arguments], out=out)
    assert_same(list(out), plain)
    for n in 0, 1, 20:
        assert_same(results(name, [x[:n] for x in arguments]), [x[:n] for x in plain])

    # One argument varies, and then it is a row against columns of the others.
    for k in range(len(arguments)):
        one = [x if j == k else x[0] for j, x in enumerate(arguments)]
        full = [np.broadcast_to(x, y.shape).copy() for x, y in zip(one, arguments)]
        assert_same(results(name, one), results(name, full))
        grid = [x[None] if j == k else x[:3, None] for j, x in enumerate(arguments)]
        assert_same([x[0] for x in results(name, grid)], results(name, one))

    if plain[0].shape == arguments[0].shape:
        results(name, arguments, out=(arguments[0],) + out[1:])
        assert_same(arguments[:1], plain[:1])


@each_function
def test_float32(name: str) -> None:
    arguments = [x.astype(np.float32) for x in CASES[name][0]]
    for x, y in zip(results(name, arguments), results(name, arguments, dtype=np.float64)):
        assert x.dtype == np.float32
        assert np.all(np.abs(x - y) <= np.spacing(np.abs(x)))


@each_function
def test_bad_input_gives_nan_quietly(name: str) -> None:
    good = [x[:9] for x in CASES[name][0]]
    for k in range(len(good)):
        arguments = [x.copy() for x in good]
        arguments[k][4] = np.nan
        with np.errstate(all="raise"):
            found = results(name, arguments)
        expected = results(name, good)
        for x in expected:
            x[4] = np.nan
        assert_same(found, expected)


def test_domains_and_shapes() -> None:
    assert np.isnan(an.solve_kepler([-1, np.inf, 0.5], [1, 1, np.inf])).all()
    assert np.isnan(an.radial_velocity(1, [0, -1, 1, 1], 0, [0, 0, 1, -0.1], 0, 1)).all()
    assert an.solve_kepler(0, 2) == 2 and type(an.solve_kepler(0.5, 1.0)) is np.float64
    with pytest.raises(ValueError):
        an.propagate(np.ones(5), 1, 1)
    with pytest.raises(TypeError):
        an.solve_kepler(0.5, 1j)


def test_overlap_where_and_axes() -> None:
    x = M.copy()
    an.solve_kepler(0.5, x[:-1], out=x[1:])
    assert_same([x[1:]], [an.solve_kepler(0.5, M[:-1])])
    x = M.copy()
    an.solve_kepler(e, M, out=x, where=e > 0.5)
    assert_same([x], [np.where(e > 0.5, an.solve_kepler(e, M), M)])
    by_columns = an.propagate(state.T, dt, mu, axes=[(0,), (), (), (0,)])
    assert_same([by_columns.T], [an.propagate(state, dt, mu)])


@pytest.mark.parametrize("dtype", [np.float32, np.float64])
def test_accumulate_feeds_each_result_back(dtype: Any) -> None:
    ufunc: Any = an.solve_kepler
    x = M[:30].astype(dtype)
    expected = [x[0]]
    for value in x[1:]:
        expected.append(ufunc(expected[-1], value))
    assert list(ufunc.accumulate(x)) == expected
    assert ufunc.reduce(x) == expected[-1]


def test_other_threads_run_meanwhile() -> None:
    ticks: list[float] = []
    span: list[float] = []
    x = np.full(30_000, 1e300)  # slow, by the fallback

    def solve() -> None:
        span.append(time.monotonic())
        an.true_anomaly(0.5, x)
        span.append(time.monotonic())

    thread = threading.Thread(target=solve)
    thread.start()
    while thread.is_alive():
        ticks.append(time.monotonic())
        time.sleep(1e-3)
    third = (span[1] - span[0]) / 3
    assert any(span[0] + third < tick < span[1] - third for tick in ticks)


def test_all_are_documented_typed_and_tested() -> None:
    folder = Path(an.__file__).parent
    stubs = {node.name: node for node in ast.parse((folder / "__init__.pyi").read_text()).body
             if isinstance(node, ast.FunctionDef)}
    assert {x for x in dir(an) if x[0] != "_"} == set(stubs) == set(CASES) | {"simd_target"}
    for name in CASES:
        ufunc = getattr(an, name)
        names = [x.arg.rstrip("_") for x in stubs[name].args.posonlyargs]
        assert isinstance(ufunc, np.ufunc) and ufunc.nin == len(names)
        assert f"{name}({', '.join(names)}) ->" in str(ufunc.__doc__)
        assert pickle.loads(pickle.dumps(ufunc)) is ufunc
    assert (folder / "py.typed").exists()
    assert an.__version__ == importlib.metadata.version("anomalia")
    assert an.simd_target() in ("avx512", "avx2", "neon", "scalar")


def test_the_manual() -> None:
    page = Path(__file__).resolve().parents[3] / "docs/c_and_python.md"
    if not page.exists():
        pytest.skip("a source distribution has no manual")
    failed, attempted = doctest.testfile(str(page), module_relative=False, encoding="utf-8")
    assert attempted > 0 and failed == 0
