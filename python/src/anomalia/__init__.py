"""Kepler's equation and two-body motion, as NumPy ufuncs on vector instructions.

Angles are radians, and are not wrapped. The arguments of a ufunc are positional, and broadcast. Bad
input gives NaN in its element, with no warning. A state is x, y, z, vx, vy, vz along a last axis.
"""
import os as _os

from ._lambert import *  # noqa: F401, F403
from ._series import *  # noqa: F401, F403
from ._ufuncs import *  # noqa: F401, F403
from ._ufuncs import __version__ as __version__  # noqa: F401


def get_include() -> str:
    """The folder to give a C or C++ compiler with -I, for <anomalia/solve.hpp> and the rest."""
    return _os.path.join(_os.path.dirname(__file__), "include")
