"""Lambert's problem, on arcs whose velocities are known in closed form."""
import numpy as np
import pytest

import anomalia as an
from cases import a, at_periapsis, dt, mu, state

r1, r2, pole = at_periapsis[:, :3], state[:, :3], np.cross(state[:, :3], state[:, 3:])
period = 2 * np.pi * np.sqrt(a**3 / mu)


def test_velocities() -> None:
    v1, v2 = an.solve_lambert(r1, r2, dt, mu, pole)
    np.testing.assert_allclose(np.hstack([v1, v2]), np.hstack([at_periapsis[:, 3:], state[:, 3:]]),
                               atol=1e-11)


def test_the_default_route_is_prograde() -> None:
    np.testing.assert_allclose(an.solve_lambert([1, 0, 0], [0, -1, 0], 1.5 * np.pi, 1),
                               [[0, 1, 0], [1, 0, 0]], atol=1e-14)


def test_revolutions_and_branches_broadcast() -> None:
    turns = 1 + np.arange(len(dt)) % 3
    v1, _ = an.solve_lambert(r1, r2, dt + turns * period, mu, pole, turns, [[False], [True]])
    assert (np.abs(v1 - at_periapsis[:, 3:]).max(axis=-1).min(axis=0) < 1e-8).all()
    short, long = np.linalg.norm(v1, axis=-1)
    assert (short < long).all()


def test_least_time() -> None:
    least = an.least_transfer_time(r1, r2, mu, pole, revolutions=2)
    assert (least <= dt + 2 * period).all()
    assert np.isfinite(an.solve_lambert(r1, r2, least * (1 + 1e-12), mu, pole, 2)).all()
    assert np.isnan(an.solve_lambert(r1, r2, least * (1 - 1e-12), mu, pole, 2)).all()
    assert (an.least_transfer_time(r1, r2, mu, pole) == 0).all()


def test_float32_is_widened() -> None:
    start, end = r1.astype(np.float32), r2.astype(np.float32)
    np.testing.assert_array_equal(an.solve_lambert(start, end, 1.1, 1.1),
                                  an.solve_lambert(start.astype(float), end, [1.1], 1.1))


def test_bad_input() -> None:
    assert np.isnan(an.solve_lambert([1, 0, 0], [0, 1, 0], [-1, 9], 1, revolutions=[0, -1])).all()
    v1, _ = an.solve_lambert([1, 0, 0], np.ma.masked_equal([[0, 1, 0], [0, 1, 9]], 9), 1, 1)
    assert v1.mask.tolist() == [[False] * 3, [True] * 3]
    with pytest.raises(TypeError, match="revolutions"):
        an.solve_lambert(r1, r2, dt, mu, revolutions=1.5)
    with pytest.raises(TypeError, match="long_period"):
        an.solve_lambert(r1, r2, dt, mu, long_period="no")
    with pytest.raises(ValueError):
        an.solve_lambert([1, 0], [0, 1], 1, 1)
