// What the module knows of a function of the library.
#pragma once

#include <anomalia/batch.hpp>

#include <cstddef>
#include <cstring>
#include <string>
#include <type_traits>
#include <vector>

/// An argument or a result: one number, a vector along the last axis, or a matrix on the last two.
struct quantity {
    const char *name, *meaning;
    int columns = 0, rows = 0;
    bool is_date = false; ///< if so, no argument of its function is ever narrowed
};

/// The function on n elements, given a column for each number that it takes and gives. The results
/// will be rounded to `digits`. An output may be exactly one of the inputs.
template <class Number>
using kernel = void(int digits, const anomalia::detail::column<Number>* in, Number* const* out,
                    std::size_t n);

struct kernels {
    kernel<double>* in_double;
    kernel<float>* in_float; ///< without it, float32 is computed in float64
    void (*scalar)(const double* in, double* out);
};

template <class F>
kernels kernels_of() {
    namespace detail = anomalia::detail;
    constexpr bool in_float = std::is_same_v<F, detail::function::solve_kepler>;
    return {detail::run_columns<F, double>, in_float ? detail::run_columns<F, float> : nullptr,
            [](const double* in, double* out) {
                const auto found = detail::evaluate<F, double>(in);
                std::memcpy(out, &found, sizeof found);
            }};
}

struct function {
    const char* name;
    kernels run;
    std::vector<quantity> inputs, outputs;
    const char* summary;

    /// That of a generalised ufunc, such as "(6),()->(6)", or "" if all operands are numbers.
    std::string signature() const {
        const auto shape = [](const quantity& x) {
            return "(" + (x.rows > 0 ? std::to_string(x.rows) + "," : "") +
                   (x.columns > 0 ? std::to_string(x.columns) : "") + ")";
        };
        const std::string text = joined(inputs, ",", shape) + "->" + joined(outputs, ",", shape);
        return text.find_first_of("123456789") == std::string::npos ? "" : text;
    }

    std::string docstring() const {
        const auto named = [](const quantity& x) { return std::string(x.name); };
        const auto defined = [&](const quantity& x) { return named(x) + "\n    " + x.meaning; };
        return name + ("(" + joined(inputs, ", ", named)) + ") -> " + joined(outputs, ", ", named) +
               "\n\n" + summary + "\n\nParameters\n----------\n" + joined(inputs, "\n", defined) +
               "\n\nReturns\n-------\n" + joined(outputs, "\n", defined);
    }

private:
    template <class Text>
    static std::string joined(const std::vector<quantity>& all, const char* separator, Text of) {
        std::string text;
        for (const quantity& x : all) {
            text += (text.empty() ? "" : separator) + of(x);
        }
        return text;
    }
};
