"""Lambert's problem. Its route has keywords and defaults, which a ufunc cannot take."""
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _ufuncs

__all__ = ["solve_lambert", "least_transfer_time"]


def _route(pole: ArrayLike, revolutions: ArrayLike, long_period: ArrayLike) -> tuple[Any, Any, Any]:
    count, long = np.asanyarray(revolutions), np.asanyarray(long_period)
    if count.dtype.kind not in "iu":
        raise TypeError(f"revolutions must be an integer, not {count.dtype}")
    if long.dtype.kind not in "biu":
        raise TypeError(f"long_period must be True or False, not {long.dtype}")
    # A pole in float64 keeps NumPy from narrowing the other arguments.
    return np.asanyarray(pole, np.float64), count, 2.0 * (long != 0) - 1


def solve_lambert(r1: ArrayLike, r2: ArrayLike, dt: ArrayLike, mu: ArrayLike,
                  pole: ArrayLike = (0, 0, 1), revolutions: ArrayLike = 0,
                  long_period: ArrayLike = False) -> tuple[Any, Any]:
    """The velocities of the orbit that leaves r1 and reaches r2 after dt, on any conic.

    All arguments broadcast. The results are NaN where there is no such orbit.

    Parameters
    ----------
    r1
        The first position: x, y, z along the last axis.
    r2
        The second position.
    dt
        The time of flight, which is positive.
    mu
        The gravitational parameter G (m1 + m2), in the units of the other arguments.
    pole
        A direction from which the motion is seen to be anticlockwise. cross(r1, r2) asks for the
        short way. If r1 and r2 are exactly opposite, it also gives the plane.
    revolutions
        The count of whole revolutions before the last arc.
    long_period
        With whole revolutions, two orbits take the same time. True picks that of the longer period.

    Returns
    -------
    v1, v2
        The velocities at r1 and at r2, in float64.
    """
    return _ufuncs._solve_lambert(r1, r2, dt, mu, *_route(pole, revolutions, long_period))


def least_transfer_time(r1: ArrayLike, r2: ArrayLike, mu: ArrayLike, pole: ArrayLike = (0, 0, 1),
                        revolutions: ArrayLike = 0, long_period: ArrayLike = False) -> Any:
    """The least dt for which solve_lambert has a solution. It is 0 with no whole revolution.

    Parameters
    ----------
    r1
        The first position: x, y, z along the last axis.
    r2
        The second position.
    mu
        The gravitational parameter G (m1 + m2), in the units of the other arguments.
    pole
        A direction from which the motion is seen to be anticlockwise.
    revolutions
        The count of whole revolutions before the last arc.
    long_period
        As in solve_lambert. The two branches meet at this time, so it changes nothing.
    """
    return _ufuncs._least_transfer_time(r1, r2, mu, *_route(pole, revolutions, long_period))
