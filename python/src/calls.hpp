// Two things that NumPy would get wrong before the inner loop is reached. A ufunc holds a pointer
// to the function that calls it, and these take its place.
#pragma once

#include <Python.h>
#include <numpy/ndarrayobject.h>

#include <algorithm>
#include <cstddef>
#include <memory>

using reference = std::unique_ptr<PyObject, void (*)(PyObject*)>;

inline reference owned(PyObject* object) {
    return {object, Py_DecRef};
}

inline reference imported(const char* module, const char* name) {
    const reference from = owned(PyImport_ImportModule(module));
    return owned(from ? PyObject_GetAttrString(from.get(), name) : nullptr);
}

/// NumPy's own function, and numpy.setbufsize. They are set once, on import.
inline vectorcallfunc plain_call;
inline PyObject* set_buffer_size;

/// NumPy masks a result cell by cell, even if its last axis is a state. _masked.py does better.
inline PyObject* call_generalised(PyObject* ufunc, PyObject* const* arguments, std::size_t count,
                                  PyObject* keywords) {
    for (Py_ssize_t k = 0; k < PyVectorcall_NARGS(count); ++k) {
        if (PyArray_Check(arguments[k]) && !PyArray_CheckExact(arguments[k])) {
            const reference type = imported("numpy.ma", "MaskedArray");
            const int is_masked = type ? PyObject_IsInstance(arguments[k], type.get()) : -1;
            if (is_masked != 0) {
                const reference call =
                    is_masked > 0 ? imported("anomalia._masked", "call") : owned(nullptr);
                const reference bound = owned(call ? PyMethod_New(call.get(), ufunc) : nullptr);
                return bound ? PyObject_Vectorcall(bound.get(), arguments, count, keywords)
                             : nullptr;
            }
        }
    }
    return plain_call(ufunc, arguments, count, keywords);
}

/// Given a column of orbits and a row of times, NumPy would fill its buffers with copies of each
/// orbit, and each copy would be prepared anew. With buffers no longer than a row it copies
/// nothing.
inline PyObject* call_elementwise(PyObject* ufunc, PyObject* const* arguments, std::size_t count,
                                  PyObject* keywords) {
    npy_intp row = 0, column = 0;
    for (Py_ssize_t k = 0; k < PyVectorcall_NARGS(count); ++k) {
        auto* const x = reinterpret_cast<PyArrayObject*>(arguments[k]);
        if (PyArray_Check(arguments[k]) && PyArray_NDIM(x) > 0) {
            const npy_intp last = PyArray_DIM(x, PyArray_NDIM(x) - 1);
            row = std::max(row, last);
            column = std::max(column, last == 1 ? PyArray_SIZE(x) : 0);
        }
    }
    // Short rows and small calls would lose more than they gain.
    if (row < 80 || row >= NPY_BUFSIZE || column < 2 || row * column < 2048) {
        return plain_call(ufunc, arguments, count, keywords);
    }
    const reference usual = owned(PyObject_CallFunction(set_buffer_size, "n", row / 16 * 16));
    if (!usual) {
        return nullptr;
    }
    PyObject* const result = plain_call(ufunc, arguments, count, keywords);
    PyObject *type = nullptr, *error = nullptr, *traceback = nullptr;
    PyErr_Fetch(&type, &error, &traceback);
    Py_XDECREF(PyObject_CallOneArg(set_buffer_size, usual.get()));
    PyErr_Restore(type, error, traceback);
    return result;
}
