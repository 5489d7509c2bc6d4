"""The bivariate Taylor series of the root E(e, M) of Kepler's equation, and where it converges.

Equation numbers refer to D. Tommasini, Mathematics 9, 785 (2021).
"""
import operator
from typing import Any, Callable, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _ufuncs

__all__ = ["TaylorSeries", "BasePoint", "ScaledErrors", "true_error", "singularity_distance",
           "self_consistent_error", "scaled_errors", "errors_decrease", "errors_scale", "converges",
           "convergence_radius", "lagrange_series", "stumpff_series"]

_MEANINGS = {
    "series": "A TaylorSeries.",
    "n": "The highest total degree that is summed, from 0 to series.order().",
    "k": "The power of e - e_c.",
    "q": "The power of M - M_c.",
    "e": "The eccentricity.",
    "M": "The mean anomaly, in radians.",
    "phi": "The direction of the ray e = e_c + rho cos phi, M = M_c + rho sin phi, Eq. (21).",
    "order": "The highest power that is summed, from 0 to 200.",
}
_Function = TypeVar("_Function", bound=Callable[..., Any])


def _documented(function: _Function) -> _Function:
    """Adds the meaning of each argument to the docstring."""
    names = function.__code__.co_varnames[:function.__code__.co_argcount]
    lines = [line.strip() for line in (function.__doc__ or "").strip().splitlines()]
    lines += ["", "Parameters", "----------"]
    lines += [f"{name}\n    {_MEANINGS[name]}" for name in names if name != "self"]
    function.__doc__ = "\n".join(lines)
    return function


def _whole(x: ArrayLike) -> Any:
    numbers = np.asarray(x)
    if numbers.dtype.kind not in "iu":
        raise TypeError(f"an index or an order must be an integer, not {numbers.dtype}")
    return numbers


def _call(name: str, series: "TaylorSeries | None", *arguments: Any, results: int = 1) -> Any:
    """That function of the library on broadcast arguments. A masked number counts as NaN."""
    shape = np.broadcast_shapes(*(np.shape(x) for x in arguments))
    rows, out = np.empty((*shape, len(arguments))), np.empty((*shape, results))
    for k, x in enumerate(arguments):
        np.copyto(rows[..., k], x)
        np.copyto(rows[..., k], np.nan, where=np.ma.getmask(x))
    capsule = None if series is None else series._capsule
    _ufuncs._call_on_series(name, capsule, out.size // results, rows, out)
    return out[..., 0][()] if results == 1 else np.moveaxis(out, -1, 0)


def _on_series(name: str, series: "TaylorSeries", *arguments: Any, results: int = 1) -> Any:
    if not isinstance(series, TaylorSeries):
        raise TypeError(f"{name}: series must be a TaylorSeries, not {type(series).__name__}")
    return _call(name, series, *arguments, results=results)


class BasePoint(NamedTuple):
    """A point on the solution, with S, C = sin E, cos E, or sinh E, cosh E if e > 1."""
    e: float
    E: float
    M: float
    S: float
    C: float


class ScaledErrors(NamedTuple):
    """Means of the errors that their names list, each raised to scale like the last."""
    E_12: Any
    E_123: Any
    E_345: Any
    E_45: Any


class TaylorSeries:
    """E = sum of c[k, q] (e - e_c)**k (M - M_c)**q over k + q <= order, Eqs. (2) and (18).

    It is in float64, and never changes. The arguments of its methods broadcast. A bad base point or
    order raises ValueError, and an order whose coefficients overflow raises IndexError.

    Parameters
    ----------
    e_c
        The eccentricity of the base point: at least 0, and not 1.
    E_c
        The eccentric anomaly of the base point in radians, or its hyperbolic anomaly if e_c > 1.
    order
        The highest total degree.
    """

    def __init__(self, e_c: float, E_c: float, order: int) -> None:
        self._order = operator.index(order)
        self._capsule = _ufuncs._make_series(e_c, E_c, self._order)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (*self.base()[:2], self._order)

    def __repr__(self) -> str:
        return f"TaylorSeries{self.__reduce__()[1]}"

    def order(self) -> int:
        """The highest total degree."""
        return self._order

    def base(self) -> BasePoint:
        """The point about which the series is taken."""
        return BasePoint(*_call("base", self, results=5).tolist())

    def data(self) -> Any:
        """All the coefficients, by total degree and then by q: c[0, 0], c[1, 0], c[0, 1], ..."""
        return _call("data", self, np.arange((self._order + 1) * (self._order + 2) // 2))

    @_documented
    def coefficient(self, k: ArrayLike, q: ArrayLike) -> Any:
        """c[k, q] of Eq. (4). Raises IndexError past the order, and if it underflows."""
        return _call("coefficient", self, _whole(k), _whole(q))

    @_documented
    def underflows(self, k: ArrayLike, q: ArrayLike) -> Any:
        """Whether c[k, q] is too small for a normal float64, and is not an exact 0."""
        return _call("underflows", self, _whole(k), _whole(q)) != 0

    @_documented
    def derivative(self, k: ArrayLike, q: ArrayLike) -> Any:
        """k! q! c[k, q], the partial derivative of E at the base point."""
        return _call("derivative", self, _whole(k), _whole(q))

    @_documented
    def __call__(self, e: ArrayLike, M: ArrayLike) -> Any:
        """The whole sum. NaN if e < 0 or an argument is not finite."""
        return self.truncated(self._order, e, M)

    @_documented
    def truncated(self, n: ArrayLike, e: ArrayLike, M: ArrayLike) -> Any:
        """The partial sum S_n of Eq. (18). Raises IndexError for an n past the order."""
        return _call("truncated", self, _whole(n), e, M)


@_documented
def true_error(series: TaylorSeries, n: ArrayLike, e: ArrayLike, M: ArrayLike) -> Any:
    """|S_n(e, M) - E(e, M)|. NaN on the other conic than that of the base point."""
    return _on_series("true_error", series, _whole(n), e, M)


@_documented
def singularity_distance(series: TaylorSeries, phi: ArrayLike) -> Any:
    """The true radius of convergence on a ray: the distance to the nearest singularity of E."""
    return _on_series("singularity_distance", series, phi)


@_documented
def self_consistent_error(series: TaylorSeries, n: ArrayLike, e: ArrayLike, M: ArrayLike) -> Any:
    """The estimate E_n of Eq. (19), which needs no solver. It is not a bound on the true error."""
    return _on_series("self_consistent_error", series, _whole(n), e, M)


@_documented
def scaled_errors(series: TaylorSeries, e: ArrayLike, M: ArrayLike) -> ScaledErrors:
    """Eqs. (23)-(25). Raises ValueError for an order below 5."""
    return ScaledErrors(*_on_series("scaled_errors", series, e, M, results=4))


@_documented
def errors_decrease(series: TaylorSeries, e: ArrayLike, M: ArrayLike) -> Any:
    """Eq. (20) to the letter: false where all errors vanish, and noise where they are rounding."""
    return _on_series("errors_decrease", series, e, M) != 0


@_documented
def errors_scale(series: TaylorSeries, e: ArrayLike, M: ArrayLike) -> Any:
    """Both halves of Eq. (26), to the letter as errors_decrease is."""
    return _on_series("errors_scale", series, e, M) != 0


@_documented
def converges(series: TaylorSeries, e: ArrayLike, M: ArrayLike) -> Any:
    """Whether Eqs. (20) and (26) both hold, or E_4 and E_5 are already at rounding level."""
    return _on_series("converges", series, e, M) != 0


@_documented
def convergence_radius(series: TaylorSeries, phi: ArrayLike) -> Any:
    """The first rho on a ray at which `converges` ends, or infinity if it never does."""
    return _on_series("convergence_radius", series, phi)


@_documented
def lagrange_series(e: ArrayLike, M: ArrayLike, order: ArrayLike) -> Any:
    """Lagrange's series for E in powers of e, Eq. (28). It converges for every M if e < 0.6627."""
    return _call("lagrange_series", None, e, M, _whole(order))


@_documented
def stumpff_series(e: ArrayLike, M: ArrayLike, order: ArrayLike) -> Any:
    """Stumpff's series for E in powers of M, Eq. (29), or its twin on a hyperbola. NaN at e = 1."""
    return _call("stumpff_series", None, e, M, _whole(order))
