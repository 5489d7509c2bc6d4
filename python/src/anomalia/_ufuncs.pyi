# flake8: noqa: E301, E302, E305, E704
from typing import Any, Callable, Generic, ParamSpec, TypeAlias, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

_In: TypeAlias = ArrayLike
_Outs: TypeAlias = tuple[NDArray[Any] | None, ...]
_Out: TypeAlias = NDArray[Any] | _Outs | None
_Real: TypeAlias = NDArray[np.floating[Any]] | Any  # a NumPy scalar if all arguments are scalars
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")

class _UFunc(Generic[_Arguments, _Result]):
    """A numpy.ufunc, with the arguments and results of the function decorated."""
    __name__: str
    nin: int
    nout: int
    nargs: int
    ntypes: int
    types: list[str]
    signature: str | None
    outer: Callable[..., _Result]
    def __init__(self, like: Callable[_Arguments, _Result]) -> None: ...
    def __call__(self, *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result: ...

__version__: str

_scalar_forms: dict[str, int]
_solve_lambert: Callable[..., tuple[_Real, _Real]]
_least_transfer_time: Callable[..., _Real]

def _make_series(e_c: float, E_c: float, order: int, /) -> object: ...
def _call_on_series(name: str, capsule: object, rows: int, x: _Real, out: _Real, /) -> None: ...
def simd_target() -> str: ...
@_UFunc
def solve_kepler(e: _In, M: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def correctly_rounded_solve_kepler(e: _In, M: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def mean_anomaly(e: _In, E: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def solve_kepler_full(
    e: _In, M: _In, /, out: _Outs = ..., **kwargs: Any
) -> tuple[_Real, _Real, _Real, _Real, _Real]: ...
@_UFunc
def true_anomaly(e: _In, M: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def true_anomaly_sin_cos(
    e: _In, M: _In, /, out: _Outs = ..., **kwargs: Any
) -> tuple[_Real, _Real]: ...
@_UFunc
def eccentric_to_true(e: _In, E: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def true_to_eccentric(e: _In, nu: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def true_to_mean(e: _In, nu: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def solve_barker(M: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def state_at(
    q: _In, e: _In, dt: _In, mu: _In, /, out: _Outs = ..., **kwargs: Any
) -> tuple[_Real, _Real, _Real, _Real, _Real, _Real]: ...
@_UFunc
def time_since_periapsis(
    q: _In, e: _In, nu: _In, mu: _In, /, out: _Out = ..., **kwargs: Any
) -> _Real: ...
@_UFunc
def propagate(state: _In, dt: _In, mu: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def propagate_with_transition(
    state: _In, dt: _In, mu: _In, /, out: _Outs = ..., **kwargs: Any
) -> tuple[_Real, _Real]: ...
@_UFunc
def to_keplerian(state: _In, mu: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def to_cometary(state: _In, mu: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def to_equinoctial(state: _In, mu: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def to_modified_equinoctial(state: _In, mu: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def keplerian_to_state(elements: _In, mu: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def cometary_to_state(elements: _In, mu: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def equinoctial_to_state(elements: _In, mu: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def modified_equinoctial_to_state(
    elements: _In, mu: _In, /, out: _Out = ..., **kwargs: Any
) -> _Real: ...
@_UFunc
def keplerian_ephemeris(
    elements: _In, dt: _In, mu: _In, /, out: _Out = ..., **kwargs: Any
) -> _Real: ...
@_UFunc
def cometary_ephemeris(
    elements: _In, dt: _In, mu: _In, /, out: _Out = ..., **kwargs: Any
) -> _Real: ...
@_UFunc
def eccentric_longitude(
    h: _In, k: _In, lambda_: _In, /, out: _Out = ..., **kwargs: Any
) -> _Real: ...
@_UFunc
def time_to_radius(q: _In, e: _In, r: _In, mu: _In, /, out: _Out = ..., **kwargs: Any) -> _Real: ...
@_UFunc
def radial_velocity(
    t: _In, P: _In, tp: _In, e: _In, omega: _In, K: _In, /, out: _Out = ..., **kwargs: Any
) -> _Real: ...
@_UFunc
def radial_velocity_with_gradient(
    t: _In, P: _In, tp: _In, e: _In, omega: _In, K: _In, /, out: _Outs = ..., **kwargs: Any
) -> tuple[_Real, _Real]: ...
@_UFunc
def sky_position(
    t: _In, P: _In, tp: _In, e: _In, omega: _In, i: _In, Omega: _In, /,
    out: _Outs = ..., **kwargs: Any
) -> tuple[_Real, _Real, _Real]: ...
@_UFunc
def sky_position_with_jacobian(
    t: _In, P: _In, tp: _In, e: _In, omega: _In, i: _In, Omega: _In, /,
    out: _Outs = ..., **kwargs: Any
) -> tuple[_Real, _Real, _Real, _Real]: ...
@_UFunc
def periapsis_time(
    tc: _In, P: _In, e: _In, omega: _In, /, out: _Out = ..., **kwargs: Any
) -> _Real: ...
@_UFunc
def transit_time(
    tp: _In, P: _In, e: _In, omega: _In, /, out: _Out = ..., **kwargs: Any
) -> _Real: ...
@_UFunc
def eclipse_time(
    tp: _In, P: _In, e: _In, omega: _In, /, out: _Out = ..., **kwargs: Any
) -> _Real: ...
