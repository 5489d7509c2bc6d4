"""Times the package beside plain NumPy, and beside kepler.py if that is installed."""
import importlib
import importlib.util
import timeit
from typing import Any, Callable

import numpy as np

import anomalia

P, tp, e, omega, K = 3.52, 2452826.6, 0.5, 1.1, 84.0


def newton(e: Any, M: Any) -> Any:
    """From Danby's start, until the next step would change nothing."""
    E = M + 0.85 * e * np.sign(np.sin(M))
    while True:
        step = (E - e * np.sin(E) - M) / (1 - e * np.cos(E))
        E -= step
        if np.abs(step).max() < 1e-8:
            return E


def velocity(solve: Callable[[Any, Any], Any], t: Any) -> Any:
    turns = (t - tp) / P
    E = solve(e, 2 * np.pi * (turns - np.floor(turns)))
    b, C = np.sqrt(1 - e * e), np.cos(E)
    return K * b * (b * np.cos(omega) * C - np.sin(omega) * np.sin(E)) / (1 - e * C)


def contestants(n: int) -> dict[str, dict[str, Callable[[], Any]]]:
    rng = np.random.default_rng(1)
    es, M, t = rng.uniform(0, 1, n), rng.uniform(0, 2 * np.pi, n), rng.uniform(2.45e6, 2.46e6, n)
    tasks = {
        "solve": {"anomalia": lambda: anomalia.solve_kepler(es, M), "NumPy": lambda: newton(es, M)},
        "velocity": {"anomalia": lambda: anomalia.radial_velocity(t, P, tp, e, omega, K),
                     "NumPy": lambda: velocity(newton, t)},
    }
    if importlib.util.find_spec("kepler"):
        solve = importlib.import_module("kepler").solve
        tasks["solve"]["kepler.py"] = lambda: solve(M, es)
        tasks["velocity"]["kepler.py"] = lambda: velocity(lambda e, M: solve(M, e), t)
    return tasks


def patterns() -> None:
    """The time per epoch of the calls that a fitter makes."""
    rng = np.random.default_rng(1)
    t, omegas = rng.uniform(2.45e6, 2.46e6, (200, 401)), rng.uniform(0, 6, (200, 1))
    column = [np.full((200, 1), x) for x in (P, tp, e)]
    calls: dict[str, Callable[[], Any]] = {
        "radial_velocity": lambda: anomalia.radial_velocity(t, P, tp, e, omega, K),
        "  200 orbits by 401 epochs": lambda: anomalia.radial_velocity(t[0], *column, omegas, K),
        "  with_gradient": lambda: anomalia.radial_velocity_with_gradient(t, P, tp, e, omega, K),
        "sky_position": lambda: anomalia.sky_position(t, P, tp, e, omega, 1, 2),
        "  with_jacobian": lambda: anomalia.sky_position_with_jacobian(t, P, tp, e, omega, 1, 2),
    }
    for name, call in calls.items():
        print(f"{name:41}{min(timeit.repeat(call, number=1, repeat=50)) * 1e9 / t.size:10.1f}")


def main() -> None:
    print(f"{'':29}{'us a call':>12}{'ns each':>10}{'ratio':>8}   on {anomalia.simd_target()}")
    for n, calls, rounds in (20, 200, 30), (1_000_000, 1, 5):
        for task, entries in contestants(n).items():
            best = dict.fromkeys(entries, np.inf)
            for _ in range(rounds):
                for name, call in entries.items():
                    best[name] = min(best[name], timeit.timeit(call, number=calls) / calls)
            for name, call in entries.items():
                np.testing.assert_allclose(call(), entries["anomalia"](), atol=1e-3, rtol=0)
                print(f"{task:9}{n:8}  {name:10}{best[name] * 1e6:12.2f}"
                      f"{best[name] * 1e9 / n:10.1f}{best[name] / best['anomalia']:8.1f}")
    patterns()


if __name__ == "__main__":
    main()
