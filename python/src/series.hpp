// The two functions of the module on which _series.py stands.
#pragma once

#include <Python.h>

/// (e_c, E_c, order) -> a capsule with that series.
PyObject* make_series(PyObject* module, PyObject* arguments);

/// (name, capsule or None, rows, x, out): writes each row of `out` from that row of `x`. Both are
/// contiguous arrays of float64.
PyObject* call_on_series(PyObject* module, PyObject* arguments);
