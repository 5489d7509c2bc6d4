"""Arguments for each ufunc, with the results that plain NumPy gives for them."""
from typing import Any

import numpy as np

import anomalia as an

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


def slopes(function: Any, arguments: list[Any]) -> Any:
    """The derivatives by each argument along a last axis, from differences."""
    def moved(step: Any) -> Any:
        return np.array(function(*(x + h for x, h in zip(arguments, step))))
    columns = [(moved(h) - moved(-h)) / 2e-7 for h in 1e-7 * np.eye(len(arguments))]
    return np.moveaxis(np.stack(columns, axis=-1), -2, 0)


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
w, tilt = omega + Omega, np.tan(i / 2)
equinoctial = np.stack([a, e * np.sin(w), e * np.cos(w), tilt * np.sin(Omega), tilt * np.cos(Omega),
                        np.angle(np.exp(1j * (w + M)))], axis=-1)
modified = np.stack([q * (1 + e), e * np.cos(w), e * np.sin(w), tilt * np.cos(Omega),
                     tilt * np.sin(Omega), np.angle(np.exp(1j * (w + nu)))], axis=-1)
velocity, sky = [t, P, tp, e, omega, q], [t, P, tp, e, omega, i, Omega]
v, offset = q * (np.cos(omega + nu) + e * np.cos(omega)), list(state[:, :3].T / a)
gradient, jacobian = slopes(an.radial_velocity, velocity), slopes(an.sky_position, sky)
FROM_DIFFERENCES = [matrix, gradient, jacobian]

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
    "to_equinoctial": ([state, mu], [equinoctial]),
    "to_modified_equinoctial": ([state, mu], [modified]),
    "equinoctial_to_state": ([equinoctial, mu], [state]),
    "modified_equinoctial_to_state": ([modified, mu], [state]),
    "keplerian_ephemeris": ([keplerian * [1, 1, 1, 1, 1, 0.25], 0.75 * dt, mu], [state]),
    "cometary_ephemeris": ([cometary * [1, 1, 1, 1, 1, 0.25], 0.75 * dt, mu], [state]),
    "eccentric_longitude": ([e * np.sin(omega), e * np.cos(omega), M + omega], [E + omega]),
    "time_to_radius": ([q, e, r, mu], [dt]),
    "radial_velocity": (velocity, [v]),
    "radial_velocity_with_gradient": (velocity, [v, gradient]),
    "sky_position": (sky, offset),
    "sky_position_with_jacobian": (sky, [*offset, jacobian]),
    "periapsis_time": ([event, P, e, np.pi / 2 - nu], [tp]),
    "transit_time": ([tp, P, e, np.pi / 2 - nu], [event]),
    "eclipse_time": ([tp, P, e, 3 * np.pi / 2 - nu], [event]),
}


def results(name: str, arguments: list[Any], **keywords: Any) -> list[Any]:
    found = getattr(an, name)(*arguments, **keywords)
    return list(found) if isinstance(found, tuple) else [found]


def assert_same(found: list[Any], expected: list[Any]) -> None:
    for x, y in zip(found, expected, strict=True):
        assert x.dtype == y.dtype
        np.testing.assert_array_equal(x, y)
