"""Kepler's equation and two-body motion, as NumPy ufuncs on vector instructions.

Angles are radians, and are not wrapped. Arguments are positional, and broadcast. Bad input gives
NaN in its element, with no warning. A state is x, y, z, vx, vy, vz along a last axis of 6.
"""
from ._ufuncs import *  # noqa: F401, F403
from ._ufuncs import __version__  # noqa: F401
