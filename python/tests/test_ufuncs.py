"""Each function against plain NumPy, and each as a ufunc."""
import threading
from typing import Any

import numpy as np
import pytest

import anomalia as an
from cases import CASES, FROM_DIFFERENCES, M, assert_same, dt, e, mu, results, state

pytestmark = pytest.mark.filterwarnings("error")
each_function = pytest.mark.parametrize("name", CASES)
WITH_DATES = [name for name in CASES if name.startswith(("radial", "sky"))
              or name.endswith(("_time", "ephemeris"))]


def scattered(x: Any) -> Any:
    """A copy with gaps, negative strides and its axes in reverse order."""
    view = np.zeros([2 * n for n in x.shape], x.dtype, order="F")[(slice(None, None, -2),) * x.ndim]
    view[...] = x
    return view


@each_function
def test_values(name: str) -> None:
    arguments, expected = CASES[name]
    for x, y in zip(results(name, arguments), expected, strict=True):
        tolerance = 1e-5 if any(y is x for x in FROM_DIFFERENCES) else 1e-11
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
        assert_same([x[0] for x in results(name, grid)], results(name, full))

    if plain[0].shape == arguments[0].shape:
        results(name, arguments, out=(arguments[0],) + out[1:])
        assert_same(arguments[:1], plain[:1])


@each_function
def test_float32(name: str) -> None:
    arguments = [x.astype(np.float32) for x in CASES[name][0]]
    for x, y in zip(results(name, arguments), results(name, arguments, dtype=np.float64)):
        assert x.dtype == np.float32
        assert np.all(np.abs(x - y) <= np.spacing(np.abs(x)))


def test_float32_stays_short_of_the_asymptote() -> None:
    open_e = np.linspace(1.1, 10, 200, dtype=np.float32)
    assert np.isfinite(an.true_to_mean(open_e, an.true_anomaly(open_e, np.float32(1e12)))).all()


@pytest.mark.parametrize("name", WITH_DATES)
@pytest.mark.parametrize("scalar", [float, np.float64, np.array])
def test_one_float32_narrows_no_other_argument(name: str, scalar: Any) -> None:
    first = [x[0] for x in CASES[name][0]]
    for k, x in enumerate(first):
        for narrow in x.astype(np.float32), np.array([x, x], np.float32):
            others = [y if y.ndim else scalar(y) for y in first]
            mixed = others[:k] + [narrow] + others[k + 1:]
            wide = results(name, others[:k] + [narrow.astype(np.float64)] + others[k + 1:])
            assert_same(results(name, mixed), wide)
            assert_same(results(name, mixed, dtype=np.float32),
                        [y.astype(np.float32) for y in wide])


def test_a_julian_date_beside_float32() -> None:
    assert abs(an.periapsis_time(2455210.6, 111.4, np.float32(0.93), 5.25) - 2455204.5766) < 1e-4


@each_function
def test_a_masked_number_masks_all_of_its_result(name: str) -> None:
    good = [x[:6] for x in CASES[name][0]]  # as many as a state has numbers, so shapes can mislead
    for k, x in enumerate(good):
        mask = np.zeros(x.shape, bool)
        mask[(4, 1)[:x.ndim]] = True
        found = results(name, good[:k] + [np.ma.masked_array(x, mask)] + good[k + 1:])
        for y, plain in zip(found, results(name, good), strict=True):
            assert [set(row.flat) for row in np.ma.getmaskarray(y)] == [{j == 4} for j in range(6)]
            assert_same([y.compressed()], [np.delete(plain, 4, axis=0).ravel()])


def test_masked_states_refuse_out() -> None:
    with pytest.raises(TypeError, match="masked"):
        an.to_keplerian(np.ma.masked_array(state), mu, out=np.empty_like(state))


def test_a_column_of_orbits_leaves_the_buffer_size_alone() -> None:
    before, t = np.getbufsize(), M[:401]
    grid = an.radial_velocity(t, 3, 1, e[:50, None], 2, 5)
    assert_same(list(grid), [an.radial_velocity(t, 3, 1, x, 2, 5) for x in e[:50]])
    with pytest.raises(ValueError, match="broadcast"):
        an.radial_velocity(t, 3, 1, e[:50, None], e[:49, None], 5)
    assert np.getbufsize() == before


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
    for ufunc in an.solve_kepler, an.mean_anomaly:
        x = M.copy()
        ufunc(0.5, x[1:], out=x[:-1])
        assert_same([x[:-1]], [ufunc(0.5, M[1:])])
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
    """Only if the call releases the lock can this thread see its output half written."""
    x = np.ones(4_000_000)

    def sees_half_of_a_call() -> bool:
        out = np.zeros_like(x)
        thread = threading.Thread(target=lambda: an.true_anomaly(0.5, x, out=out))
        thread.start()
        seen = False
        while thread.is_alive() and not seen:
            seen = out[0] != 0 and out[-1] == 0
        thread.join()
        return seen

    assert any(sees_half_of_a_call() for _ in range(100))
