// Makes a ufunc of each function. Its loop brings NumPy's strides and types to the arrays of C.
#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#include <Python.h>
#include <numpy/ndarraytypes.h>
#include <numpy/ufuncobject.h>

#include "functions.hpp"

#include <algorithm>
#include <cfenv>
#include <cstddef>
#include <iterator>
#include <type_traits>

namespace {

constexpr int most_operands = 10;

/// An input or output. Each of its elements is a number of type T, or 6, or 6 by 6.
template <class T>
struct operand {
    char* first;
    npy_intp step, fields, field_step, row_step;

    T& at(npy_intp i, npy_intp row, npy_intp field) const {
        return *reinterpret_cast<T*>(first + i * step + row * row_step + field * field_step);
    }

    /// Whether it lies as C would have it.
    bool is_packed() const {
        constexpr npy_intp size = sizeof(T);
        return step == fields * size && (fields == 1 || (fields == 6 && field_step == size));
    }

    /// Calls copy(its number, that in the array) for n elements from `start`. In the array they lie
    /// `width` apart.
    template <class Number, class Copy>
    void pair_with(Number* array, npy_intp width, npy_intp start, npy_intp n, Copy copy) const {
        for (npy_intp k = 0; k < fields; ++k) {
            for (npy_intp i = 0; i < n; ++i) {
                copy(at(start + i, k / 6, k % 6), array[i * width + k]);
            }
        }
    }
};

/// Runs the function on operands of type T, by a kernel that takes arrays of Number.
template <class T, class Number>
void loop(char** data, const npy_intp* dimensions, const npy_intp* steps, void* which) {
    const function& f = *static_cast<const function*>(which);
    const int count = f.inputs + f.outputs;
    const npy_intp n = dimensions[0];
    operand<T> all[most_operands] = {};
    for (int k = 0; k < count; ++k) {
        all[k] = {data[k], steps[k], 1, 0, 0};
    }
    if (f.signature != nullptr) {
        all[0] = {data[0], steps[0], 6, steps[count], 0};
        all[f.inputs] = {data[f.inputs], steps[f.inputs], 6, steps[count + 1], 0};
        if (f.outputs == 2) {
            all[count - 1] = {data[count - 1], steps[count - 1], 36, steps[count + 3],
                              steps[count + 2]};
        }
    }

    bool one_orbit = f.one_orbit != nullptr && std::is_same_v<Number, double>;
    for (int k = 0; k < f.inputs; ++k) {
        one_orbit = one_orbit && (k == f.time || steps[k] == 0);
    }
    const kernel run = std::is_same_v<Number, float> ? f.float_array
                       : one_orbit                   ? f.one_orbit
                                                     : f.array;

    // What C cannot take as it is goes through the buffer, block by block. The outputs share an
    // array.
    constexpr npy_intp capacity = 4096;
    alignas(64) Number buffer[capacity];
    bool direct[most_operands] = {};
    npy_intp buffered = 0, width = 0;
    for (int k = 0; k < count; ++k) {
        const bool once = one_orbit && k < f.inputs && k != f.time;
        direct[k] = std::is_same_v<T, Number> && (k < f.inputs || f.outputs == 1) &&
                    (all[k].is_packed() || (once && all[k].fields == 1));
        buffered += direct[k] ? 0 : all[k].fields;
        width += k < f.inputs ? 0 : all[k].fields;
    }
    // In reduce and accumulate, each result is the next input.
    const bool chained = count == 3 && data[0] + steps[0] == data[2] && steps[0] == steps[2];
    const npy_intp block = chained         ? 1
                           : buffered == 0 ? n
                                           : std::min<npy_intp>(capacity / buffered / 8 * 8, 512);

    const int flags = std::fetestexcept(FE_ALL_EXCEPT);
    for (npy_intp start = 0; start < n; start += block) {
        const npy_intp length = std::min(block, n - start);
        void* arrays[most_operands];
        Number* next = buffer;
        for (int k = 0; k <= f.inputs; ++k) {
            arrays[k] = direct[k] ? static_cast<void*>(data[k] + start * steps[k]) : next;
            if (!direct[k] && k < f.inputs) {
                if (start == 0 || steps[k] != 0 || chained) {
                    all[k].pair_with(next, all[k].fields, start,
                                     one_orbit && k != f.time ? 1 : length,
                                     [](T from, Number& to) { to = from; });
                }
                next += all[k].fields * block;
            }
        }
        run(arrays, static_cast<std::size_t>(length));
        for (int k = f.inputs; k < count && !direct[k]; next += all[k++].fields) {
            all[k].pair_with(next, width, start, length,
                             [](T& to, Number from) { to = static_cast<T>(from); });
        }
    }
    // Only some bad inputs raise a flag, and NumPy would warn of those alone.
    const int raised = std::fetestexcept(FE_ALL_EXCEPT) & ~flags & ~FE_INEXACT;
    if (raised != 0) {
        std::feclearexcept(raised);
    }
}

/// What NumPy keeps pointers to.
struct loop_table {
    PyUFuncGenericFunction loops[2];
    void* data[2];
    char types[2 * most_operands];
};

PyObject* make_ufunc(const function& f, loop_table& table) {
    void* const which = const_cast<function*>(&f);
    table = {
        {f.float_array != nullptr ? loop<float, float> : loop<float, double>, loop<double, double>},
        {which, which},
        {}};
    const int count = f.inputs + f.outputs;
    std::fill_n(std::fill_n(table.types, count, NPY_FLOAT), count, NPY_DOUBLE);
    return PyUFunc_FromFuncAndDataAndSignature(table.loops, table.data, table.types, 2, f.inputs,
                                               f.outputs, PyUFunc_None, f.name, f.doc, 0,
                                               f.signature);
}

PyObject* simd_target(PyObject*, PyObject*) {
    return PyUnicode_FromString(anomalia_simd_target());
}

PyMethodDef methods[] = {
    {"simd_target", simd_target, METH_NOARGS,
     "The instruction set in use: 'avx512', 'avx2', 'neon' or 'scalar'. The environment variable\n"
     "ANOMALIA_SIMD, set to one of these before the first call, caps it."},
    {}};

PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, "_ufuncs", nullptr, -1, methods, nullptr, nullptr, nullptr, nullptr};

} // namespace

PyMODINIT_FUNC PyInit__ufuncs() { // NOLINT(clang-diagnostic-reserved-identifier)
    import_umath();
    static loop_table tables[std::size(functions)];
    PyObject* module = PyModule_Create(&definition);
    bool good = module != nullptr &&
                PyModule_AddStringConstant(module, "__version__", anomalia_version()) == 0;
    for (std::size_t k = 0; good && k < std::size(functions); ++k) {
        PyObject* const ufunc = make_ufunc(functions[k], tables[k]);
        good = PyModule_AddObjectRef(module, functions[k].name, ufunc) == 0;
        Py_XDECREF(ufunc);
    }
    if (!good) {
        Py_CLEAR(module);
    }
    return module;
}
