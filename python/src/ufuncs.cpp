// The extension module: a ufunc for each function, and what the Python files need besides.
#define NPY_NO_DEPRECATED_API NPY_1_7_API_VERSION
#include <Python.h>
#include <numpy/ndarrayobject.h>
#include <numpy/ufuncobject.h>

#include "calls.hpp"
#include "functions.hpp"
#include "loop.hpp"
#include "series.hpp"

#include <anomalia/version.hpp>

#include <algorithm>
#include <exception>
#include <list>
#include <string>
#include <utility>
#include <vector>

namespace {

/// All float32 gives float32. Before NumPy 2 that is no exact match if some of them are scalars.
int resolve_types(PyUFuncObject* ufunc, NPY_CASTING casting, PyArrayObject** operands,
                  PyObject* asked, PyArray_Descr** types) {
    const auto is_float = [](PyArrayObject* x) { return PyArray_TYPE(x) == NPY_FLOAT; };
    if (asked != nullptr || !std::all_of(operands, operands + ufunc->nin, is_float)) {
        return PyUFunc_DefaultTypeResolver(ufunc, casting, operands, asked, types);
    }
    std::generate_n(types, ufunc->nargs, [] { return PyArray_DescrFromType(NPY_FLOAT); });
    return 0;
}

/// What NumPy keeps pointers to.
class ufunc_parts {
public:
    explicit ufunc_parts(function described) : f_(std::move(described)) {
        // Unless the types match a loop exactly, NumPy takes the first that it thinks safe. It
        // thinks so of a Python number in float32, and before NumPy 2, of any scalar.
        const auto in_float =
            f_.run.in_float != nullptr ? loop<float, float, float> : loop<float, double, float>;
        if (has_date_) {
            add(loop<double, double, double>, NPY_DOUBLE, NPY_DOUBLE);
            add(loop<double, double, float>, NPY_DOUBLE, NPY_FLOAT); // for dtype=float32
            add(in_float, NPY_FLOAT, NPY_FLOAT);
        } else {
            add(in_float, NPY_FLOAT, NPY_FLOAT);
            add(loop<double, double, double>, NPY_DOUBLE, NPY_DOUBLE);
        }
    }

    reference make() {
        reference made = owned(PyUFunc_FromFuncAndDataAndSignature(
            loops_.data(), data_.data(), types_.data(), static_cast<int>(loops_.size()),
            static_cast<int>(f_.inputs.size()), static_cast<int>(f_.outputs.size()), PyUFunc_None,
            f_.name, doc_.c_str(), 0, signature_.empty() ? nullptr : signature_.c_str()));
        if (auto* const ufunc = reinterpret_cast<PyUFuncObject*>(made.get())) {
            plain_call = ufunc->vectorcall;
            ufunc->vectorcall = signature_.empty() ? call_elementwise : call_generalised;
            ufunc->type_resolver = has_date_ ? resolve_types : ufunc->type_resolver;
        }
        return made;
    }

private:
    void add(PyUFuncGenericFunction inner_loop, char in, char out) {
        loops_.push_back(inner_loop);
        data_.push_back(&f_);
        types_.insert(types_.end(), f_.inputs.size(), in);
        types_.insert(types_.end(), f_.outputs.size(), out);
    }

    function f_;
    bool has_date_ = std::any_of(f_.inputs.begin(), f_.inputs.end(),
                                 [](const quantity& x) { return x.is_date; });
    std::string doc_ = f_.docstring(), signature_ = f_.signature();
    std::vector<PyUFuncGenericFunction> loops_;
    std::vector<void*> data_;
    std::vector<char> types_;
};

/// Adds the ufuncs, and for numba the address of the scalar form of each.
bool add_functions(PyObject* module) {
    static auto& kept = *new std::list<ufunc_parts>; // never freed: a ufunc may outlive main
    const reference addresses = owned(PyDict_New());
    if (PyModule_AddObjectRef(module, "_scalar_forms", addresses.get()) != 0) {
        return false;
    }
    for (const function& f : all_functions()) {
        const reference address = owned(PyLong_FromVoidPtr(reinterpret_cast<void*>(f.run.scalar)));
        if (!address || PyDict_SetItemString(addresses.get(), f.name, address.get()) != 0 ||
            PyModule_AddObjectRef(module, f.name, kept.emplace_back(f).make().get()) != 0) {
            return false;
        }
    }
    return true;
}

PyObject* simd_target(PyObject*, PyObject*) {
    return PyUnicode_FromString(anomalia::simd_target());
}

PyMethodDef methods[] = {
    {"simd_target", simd_target, METH_NOARGS,
     "The instruction set in use: 'avx512', 'avx2', 'neon' or 'scalar'. The environment variable\n"
     "ANOMALIA_SIMD, set to one of these before the first call, caps it."},
    {"_make_series", make_series, METH_VARARGS, nullptr},
    {"_call_on_series", call_on_series, METH_VARARGS, nullptr},
    {}};

PyModuleDef definition = {
    PyModuleDef_HEAD_INIT, "_ufuncs", nullptr, -1, methods, nullptr, nullptr, nullptr, nullptr};

} // namespace

PyMODINIT_FUNC PyInit__ufuncs() try { // NOLINT(clang-diagnostic-reserved-identifier)
    import_array();
    import_umath();
    set_buffer_size = imported("numpy", "setbufsize").release();
    reference module = owned(set_buffer_size != nullptr ? PyModule_Create(&definition) : nullptr);
    if (!module || !add_functions(module.get()) ||
        PyModule_AddStringConstant(module.get(), "__version__", ANOMALIA_VERSION_STRING) != 0) {
        return nullptr;
    }
#if defined(Py_GIL_DISABLED) // nothing here changes after the import
    PyUnstable_Module_SetGIL(module.get(), Py_MOD_GIL_NOT_USED);
#endif
    return module.release();
} catch (const std::exception&) {
    return PyErr_NoMemory();
}
