"""Fits two planets to the radial velocities of their star, with SciPy and the analytic Jacobian.

Each planet has P, tc, sqrt(e) cos omega, sqrt(e) sin omega and K. In that basis a circular orbit is
an ordinary point, and the time of transit is well measured however poorly omega is. The data are
synthetic, so the fit can be held against the orbits that they came from.
"""
import sys
import time
from typing import Any

import numpy as np
from scipy.optimize import least_squares

import anomalia

NAMES = [f"{name} {planet}" for planet in "bc"
         for name in ("P", "tc", "sqrt(e) cos w", "sqrt(e) sin w", "K")] + ["gamma"]
# Days from the first night, and m/s. The guess is what a periodogram might give.
TRUTH = np.array([1206.0, 778.0, -0.25, 0.30, 7.2, 75.73, 1530.0, 0.45, -0.50, 3.5, -1.0])
GUESS = np.array([1190.0, 800.0, 0.10, 0.10, 6.0, 75.70, 1528.0, 0.10, -0.10, 3.0, 0.0])
NOISE = 1.5


def orbit(P: float, tc: float, x: float, y: float, K: float) -> tuple[float, ...]:
    """The arguments P, tp, e, omega, K of radial_velocity."""
    e, omega = x * x + y * y, np.arctan2(y, x)
    return P, anomalia.periapsis_time(tc, P, e, omega), e, omega, K


def orbit_slopes(P: float, tc: float, x: float, y: float, K: float) -> Any:
    """The 5 by 5 derivatives of `orbit`, away from x = y = 0, where omega has none."""
    _, tp, e, omega, _ = orbit(P, tc, x, y, K)
    e_slopes, omega_slopes = np.array([2 * x, 2 * y]), np.array([-y, x]) / e
    # tp = tc - M P / (2 pi), with M taken at nu = pi/2 - omega. r is the distance there, over a.
    b = np.sqrt(1 - e * e)
    r = b * b / (1 + e * np.sin(omega))
    M_by_e, M_by_omega = -r * np.cos(omega) / b * (1 + r / (b * b)), -r * r / b
    slopes = np.eye(5)
    slopes[1, 0] = (tp - tc) / P
    slopes[1, 2:4] = -P / (2 * np.pi) * (M_by_e * e_slopes + M_by_omega * omega_slopes)
    slopes[2:4, 2:4] = e_slopes, omega_slopes
    return slopes


def model(p: Any, t: Any) -> Any:
    return p[-1] + sum(anomalia.radial_velocity(t, *orbit(*each)) for each in p[:-1].reshape(-1, 5))


def jacobian(p: Any, t: Any) -> Any:
    columns = []
    for each in p[:-1].reshape(-1, 5):
        _, gradient = anomalia.radial_velocity_with_gradient(t, *orbit(*each))
        columns.append(gradient[:, 1:] @ orbit_slopes(*each))  # its first column is that of t
    return np.column_stack([*columns, np.ones_like(t)])


def fit(t: Any, v: Any, slopes: Any) -> tuple[Any, float]:
    """The result, and the least time of several runs. A step to e >= 1 gives NaN and is refused."""
    times = []
    for _ in range(5):
        start = time.perf_counter()
        result = least_squares(lambda p: (model(p, t) - v) / NOISE, GUESS, slopes, x_scale="jac")
        times.append(time.perf_counter() - start)
    return result, min(times)


def main() -> int:
    rng = np.random.default_rng(1)
    t = np.sort(rng.uniform(0, 3650, 400))
    v = model(TRUTH, t) + rng.normal(0, NOISE, t.size)

    found, seconds = fit(t, v, lambda p: jacobian(p, t) / NOISE)
    differenced, seconds_differenced = fit(t, v, "2-point")
    errors = np.sqrt(np.diag(np.linalg.inv(found.jac.T @ found.jac)))
    print(f"{'':16}{'true':>10}{'fitted':>12}{'error':>9}")
    for name, true, fitted, error in zip(NAMES, TRUTH, found.x, errors):
        print(f"{name:16}{true:10.3f}{fitted:12.3f}{error:9.3f}")
    print(f"\nanalytic Jacobian  {seconds * 1e3:6.2f} ms, {found.njev} steps")
    print(f"finite differences {seconds_differenced * 1e3:6.2f} ms, {differenced.njev} steps")

    if np.abs(jacobian(differenced.x, t) / NOISE - differenced.jac).max() > 1e-3:
        print("The Jacobian differs from the finite differences.")
        return 1
    recovered = (np.abs(found.x - TRUTH) < 3 * errors).all()
    print(f"The orbits are {'recovered' if recovered else 'lost'}.")
    return 0 if recovered else 1


if __name__ == "__main__":
    sys.exit(main())
