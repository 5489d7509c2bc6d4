"""The series, against the paper's equations and numbers."""
import pickle
from typing import Any

import numpy as np
import pytest

import anomalia as an

pytestmark = pytest.mark.filterwarnings("error")
about_zero = an.TaylorSeries(0, 0, 5)  # Eq. (27)


def partial_sums(e: Any, M: Any) -> Any:
    """From E = M / (1 - e) - e M**3 / (6 (1 - e)**4) + ..., by total degree."""
    terms = [0 * M, M, e * M, e**2 * M, e**3 * M - e * M**3 / 6, e**4 * M - 2 * e**2 * M**3 / 3]
    return np.cumsum(np.broadcast_arrays(*terms), axis=0)


def test_members() -> None:
    series = an.TaylorSeries(0.5, 1, 3)
    S, C = np.sin(1), np.cos(1)
    slope = 1 - C / 2
    assert series.order() == 3 and series.base()._fields == ("e", "E", "M", "S", "C")
    np.testing.assert_allclose(series.base(), [0.5, 1, 1 - S / 2, S, C], rtol=1e-15)
    np.testing.assert_allclose(series.data()[:3], [1, S / slope, 1 / slope], rtol=1e-15)
    assert list(series.coefficient([3, 2, 1, 0], [0, 1, 2, 3])) == list(series.data()[6:])
    assert series.derivative(0, 2) == pytest.approx(-S / 2 / slope**3, rel=1e-14)
    assert not series.underflows(1, 1) and an.TaylorSeries(1e200, 1, 3).underflows(0, 3)
    copy = pickle.loads(pickle.dumps(series))
    assert repr(copy) == "TaylorSeries(0.5, 1.0, 3)" and list(copy.data()) == list(series.data())


def test_sums_and_errors_broadcast() -> None:
    n, e, M = np.arange(6)[:, None, None], np.array([[0.1], [0.3]]), np.linspace(-1, 1, 7)
    sums = partial_sums(e, M)
    np.testing.assert_allclose(about_zero.truncated(n, e, M), sums, atol=1e-15)
    np.testing.assert_allclose(about_zero(e, M), sums[5], atol=1e-15)
    np.testing.assert_allclose(an.true_error(about_zero, n, e, M),
                               abs(sums - an.solve_kepler(e, M)), atol=1e-15)
    again = partial_sums(e, sums[5] - e * np.sin(sums[5]))[5]
    np.testing.assert_allclose(an.self_consistent_error(about_zero, 5, e, M), abs(sums[5] - again),
                               atol=1e-15)
    assert type(about_zero(0.1, 1)) is np.float64 and about_zero([], 1).shape == (0,)


def test_convergence_along_the_papers_ray() -> None:
    phi, rho = np.arctan(np.pi), np.array([1.2, 1.25, 2.4])
    e, M = rho * np.cos(phi), rho * np.sin(phi)
    assert an.convergence_radius(about_zero, phi) == pytest.approx(1.211, abs=1e-3)
    assert an.singularity_distance(about_zero, [phi]) == pytest.approx([1.1298], abs=1e-4)
    assert an.errors_decrease(about_zero, e, M).tolist() == [True, True, False]
    assert an.errors_scale(about_zero, e, M).tolist() == [True, False, False]
    assert an.converges(about_zero, e, M).tolist() == [True, False, False]
    assert an.converges(about_zero, 0, 1) and not an.errors_scale(about_zero, 0, 1)
    near, far = (an.scaled_errors(about_zero, x, np.pi * x) for x in (0.01, 0.02))
    np.testing.assert_allclose(np.log2(np.divide(far, near)), [3, 4, 6, 6], atol=0.1)
    assert an.scaled_errors(about_zero, e, M).E_45.shape == (3,)


def test_classical_series() -> None:
    e, M = 0.2, np.array([0.1, 0.4])
    np.testing.assert_allclose(an.lagrange_series(e, M, 2),
                               M + e * np.sin(M) + e**2 / 2 * np.sin(2 * M), rtol=1e-15)
    np.testing.assert_allclose(an.stumpff_series(e, M, 3),
                               M / (1 - e) - e * M**3 / (6 * (1 - e)**4), rtol=1e-15)
    assert np.isnan(an.lagrange_series([2, e, e], 1, [3, -1, 2**40])).all()


@pytest.mark.parametrize("error, message, call", [
    (ValueError, "taylor_series: e_c = 1,", lambda: an.TaylorSeries(1, 0, 5)),
    (ValueError, "order = -1", lambda: an.TaylorSeries(0, 0, -1)),
    (ValueError, "200", lambda: an.TaylorSeries(0, 0, 2**32 + 5)),
    (IndexError, "overflow", lambda: an.TaylorSeries(1 - 1e-15, 0, 100)),
    (IndexError, "coefficient: q = 3", lambda: about_zero.coefficient(3, 3)),
    (IndexError, "truncated: n = 6", lambda: about_zero.truncated([5, 6], 0, 0)),
    (IndexError, "true_error: n = -1", lambda: an.true_error(about_zero, -1, 0, 0)),
    (ValueError, "converges", lambda: an.converges(an.TaylorSeries(0, 0, 4), 0, 0)),
    (ValueError, "phi = inf", lambda: an.singularity_distance(about_zero, np.inf)),
    (TypeError, "integer", lambda: about_zero.truncated(1.5, 0, 0)),
    (TypeError, "complex", lambda: about_zero(1j, 0)),
    (TypeError, "TaylorSeries", lambda: an.converges(None, 0, 0)),  # type: ignore[arg-type]
])
def test_errors(error: type[Exception], message: str, call: Any) -> None:
    with pytest.raises(error, match=message):
        call()


def test_bad_points_give_nan() -> None:
    assert np.isnan(about_zero([-1, 0.1], [1, np.inf])).all()
    assert np.isnan(about_zero(0.1, np.ma.masked_equal([1, 2], 2))).tolist() == [False, True]
