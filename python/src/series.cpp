// The paper's series. Each function of it is called on rows of numbers.
#include "series.hpp"

#include <anomalia/classical.hpp>
#include <anomalia/convergence.hpp>
#include <anomalia/series.hpp>

#include <algorithm>
#include <climits>
#include <cstddef>
#include <cstring>
#include <exception>
#include <iterator>
#include <memory>
#include <new>
#include <stdexcept>
#include <string_view>

namespace {

using namespace anomalia;
using series = taylor_series<double>;

constexpr const char* capsule_name = "anomalia.TaylorSeries";

/// An index or an order. One that no int holds is out of range all the same.
int whole(double x) {
    return static_cast<int>(std::clamp<double>(x, INT_MIN, INT_MAX));
}

struct operation {
    std::string_view name;
    void (*on_row)(const series* s, const double* x, double* out);
};

// clang-format off
#define OPERATION(name, ...)                                                                       \
    {name, []([[maybe_unused]] const series* s, [[maybe_unused]] const double* x, double* out) {   \
         const auto result = __VA_ARGS__;                                                          \
         std::memcpy(out, &result, sizeof result);                                                 \
     }}
constexpr operation operations[] = {
    OPERATION("base", s->base()),
    OPERATION("data", s->data()[whole(x[0])]),
    OPERATION("coefficient", s->coefficient(whole(x[0]), whole(x[1]))),
    OPERATION("underflows", double(s->underflows(whole(x[0]), whole(x[1])))),
    OPERATION("derivative", s->derivative(whole(x[0]), whole(x[1]))),
    OPERATION("truncated", s->truncated(whole(x[0]), x[1], x[2])),
    OPERATION("true_error", true_error(*s, whole(x[0]), x[1], x[2])),
    OPERATION("singularity_distance", singularity_distance(*s, x[0])),
    OPERATION("self_consistent_error", self_consistent_error(*s, whole(x[0]), x[1], x[2])),
    OPERATION("scaled_errors", scaled_errors(*s, x[0], x[1])),
    OPERATION("errors_decrease", double(errors_decrease(*s, x[0], x[1]))),
    OPERATION("errors_scale", double(errors_scale(*s, x[0], x[1]))),
    OPERATION("converges", double(converges(*s, x[0], x[1]))),
    OPERATION("convergence_radius", convergence_radius(*s, x[0])),
    OPERATION("lagrange_series", lagrange_series(x[0], x[1], whole(x[2]))),
    OPERATION("stumpff_series", stumpff_series(x[0], x[1], whole(x[2]))),
};
// clang-format on

/// Lets other threads run while it lives.
class unlocked {
public:
    ~unlocked() { PyEval_RestoreThread(thread_); }

private:
    PyThreadState* thread_ = PyEval_SaveThread();
};

/// Does the work. If that throws, this raises the same error in Python and returns false.
template <class Work>
bool succeeds(Work work) {
    try {
        const unlocked meanwhile;
        work();
        return true;
    } catch (const std::out_of_range& error) {
        PyErr_SetString(PyExc_IndexError, error.what());
    } catch (const std::bad_alloc&) {
        PyErr_NoMemory();
    } catch (const std::exception& error) {
        PyErr_SetString(PyExc_ValueError, error.what());
    }
    return false;
}

series* series_in(PyObject* capsule) {
    return static_cast<series*>(PyCapsule_GetPointer(capsule, capsule_name));
}

} // namespace

PyObject* make_series(PyObject*, PyObject* arguments) {
    double e_c = 0, E_c = 0, order = 0;
    std::unique_ptr<series> made;
    if (PyArg_ParseTuple(arguments, "ddd", &e_c, &E_c, &order) == 0 ||
        !succeeds([&] { made = std::make_unique<series>(e_c, E_c, whole(order)); })) {
        return nullptr;
    }
    return PyCapsule_New(made.release(), capsule_name,
                         [](PyObject* capsule) { delete series_in(capsule); });
}

PyObject* call_on_series(PyObject*, PyObject* arguments) {
    const char* name = nullptr;
    PyObject* capsule = nullptr;
    Py_ssize_t rows = 0;
    Py_buffer x, out;
    if (PyArg_ParseTuple(arguments, "sOny*w*", &name, &capsule, &rows, &x, &out) == 0) {
        return nullptr;
    }
    const series* const s = capsule == Py_None ? nullptr : series_in(capsule);
    const bool done =
        PyErr_Occurred() == nullptr && succeeds([&] {
            const auto is_named = [&](const operation& each) { return each.name == name; };
            const operation* const found =
                std::find_if(std::begin(operations), std::end(operations), is_named);
            if (found == std::end(operations)) {
                throw std::invalid_argument(name);
            }
            const auto row = [&](const Py_buffer& of, Py_ssize_t i) {
                return reinterpret_cast<double*>(static_cast<char*>(of.buf) + of.len / rows * i);
            };
            for (Py_ssize_t i = 0; i < rows; ++i) {
                found->on_row(s, row(x, i), row(out, i));
            }
        });
    PyBuffer_Release(&x);
    PyBuffer_Release(&out);
    return done ? Py_NewRef(Py_None) : nullptr;
}
