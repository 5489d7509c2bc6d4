// Fits the orbit of a planet to the radial velocities of its star, v = gamma + radial_velocity, and
// predicts its transit.
//
// The data are synthetic, so the fit can be held against the orbit they came from.
#include <anomalia/dual.hpp>
#include <anomalia/observables.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <vector>

namespace {

constexpr double two_pi = 6.283185307179586;

enum parameter : std::size_t { P, t_p, e, omega, K, gamma_0, count };
constexpr const char* names[count] = {"P (day)",     "t_p (day)", "e",
                                      "omega (rad)", "K (m/s)",   "gamma (m/s)"};
using orbit = std::array<double, count>;
using matrix = std::array<orbit, count>;

constexpr orbit truth = {111.4, 40.0, 0.72, 5.25, 47.0, -3.0};
constexpr orbit guess = {111.0, 42.0, 0.50, 5.00, 35.0, 0.0}; // as a periodogram might give

struct observations {
    std::vector<double> t, v;
};

/// The whole curve in one call.
std::vector<double> curve(const orbit& p, const std::vector<double>& t) {
    std::vector<double> v(t.size());
    anomalia::radial_velocity(t, p[P], p[t_p], p[e], p[omega], p[K], v);
    for (double& each : v) {
        each += p[gamma_0];
    }
    return v;
}

/// A number with its derivatives by the parameters. Ceres' Jet would serve as well.
struct dual {
    double value;
    orbit slope{};

    explicit dual(double x) : value(x) {}
    dual(const orbit& p, parameter i) : value(p[i]) { slope[i] = 1; }

    /// The value x, with the slope of a times this plus b times `other`.
    dual combined(double x, double a, double b, const dual& other) const {
        dual sum(x);
        for (std::size_t i = 0; i < count; ++i) {
            sum.slope[i] = a * slope[i] + b * other.slope[i];
        }
        return sum;
    }
    dual operator+(const dual& y) const { return combined(value + y.value, 1, 1, y); }
    dual operator*(const dual& y) const { return combined(value * y.value, y.value, value, y); }
    dual operator+(double c) const { return *this + dual(c); }
    dual operator*(double c) const { return *this * dual(c); }
};

} // namespace

template <>
struct anomalia::dual_traits<dual> {
    using scalar = double;
    static constexpr int order = 1;
    static double value(const dual& x) { return x.value; }
};

namespace {

orbit gradient(const orbit& p, double t) {
    const dual v = anomalia::radial_velocity(t, dual(p, P), dual(p, t_p), dual(p, e),
                                             dual(p, omega), dual(p, K));
    return (v + dual(p, gamma_0)).slope;
}

/// x with A x = y, for a positive definite A.
orbit solve_linear(matrix A, orbit y) {
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t j = 0; j < count; ++j) {
            const double factor = j == i ? 0 : A[j][i] / A[i][i];
            for (std::size_t k = 0; k < count; ++k) {
                A[j][k] -= factor * A[i][k];
            }
            y[j] -= factor * y[i];
        }
    }
    for (std::size_t i = 0; i < count; ++i) {
        y[i] /= A[i][i];
    }
    return y;
}

/// The normal equations of least squares at p, and the sum of the squared residuals.
struct normal_equations {
    matrix JtJ{};
    orbit Jtr{};
    double misfit = 0;

    normal_equations(const orbit& p, const observations& data) {
        const std::vector<double> model = curve(p, data.t);
        for (std::size_t n = 0; n < model.size(); ++n) {
            const orbit row = gradient(p, data.t[n]);
            const double residual = data.v[n] - model[n];
            misfit += residual * residual;
            for (std::size_t i = 0; i < count; ++i) {
                Jtr[i] += row[i] * residual;
                for (std::size_t j = 0; j < count; ++j) {
                    JtJ[i][j] += row[i] * row[j];
                }
            }
        }
    }
};

/// Levenberg and Marquardt's method. A step to a bad e or P has a misfit of NaN, and so is refused.
orbit fit(orbit p, const observations& data) {
    normal_equations here(p, data);
    double damping = 1e-2;
    for (int iteration = 0; iteration < 40; ++iteration) {
        matrix damped = here.JtJ;
        for (std::size_t i = 0; i < count; ++i) {
            damped[i][i] *= 1 + damping;
        }
        orbit trial = solve_linear(damped, here.Jtr);
        for (std::size_t i = 0; i < count; ++i) {
            trial[i] += p[i];
        }
        const normal_equations there(trial, data);
        if (there.misfit < here.misfit) {
            p = trial;
            here = there;
            damping /= 10;
        } else {
            damping *= 10;
        }
    }
    return p;
}

/// 200 nights in three years, with Gaussian noise that is the same with every standard library.
observations observe(double noise) {
    std::mt19937 engine(1);
    const auto uniform = [&] { return (static_cast<double>(engine()) + 0.5) * 0x1p-32; };
    observations data;
    data.t.resize(200);
    std::generate(data.t.begin(), data.t.end(), [&] { return 1096 * uniform(); });
    data.v = curve(truth, data.t);
    for (double& v : data.v) {
        const double radius = std::sqrt(-2 * std::log(uniform()));
        v += noise * radius * std::cos(two_pi * uniform());
    }
    return data;
}

/// Prints the fit, and returns whether each parameter is within 3 standard errors of the truth.
bool report(const orbit& found, const observations& data, double noise) {
    const normal_equations at_best(found, data);
    bool recovered = true;
    std::printf("%-12s %10s %10s %14s %10s\n", "", "true", "guess", "fitted", "error");
    for (std::size_t i = 0; i < count; ++i) {
        orbit unit{};
        unit[i] = 1;
        const double error = noise * std::sqrt(solve_linear(at_best.JtJ, unit)[i]);
        recovered = recovered && std::abs(found[i] - truth[i]) <= 3 * error + 1e-9;
        std::printf("%-12s %10.4f %10.4f %14.8f %10.4f\n", names[i], truth[i], guess[i], found[i],
                    error);
    }
    std::printf("\ntransit on day %.3f\n",
                anomalia::transit_time(found[t_p], found[P], found[e], found[omega]));
    std::printf("rms residual %.3f m/s: the orbit is %s\n",
                std::sqrt(at_best.misfit / static_cast<double>(data.t.size())),
                recovered ? "recovered" : "lost");
    return recovered;
}

} // namespace

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape): ranges of one length
    char* end = nullptr;
    const double noise = argc > 1 ? std::strtod(argv[1], &end) : 2;
    if (argc > 2 || (argc == 2 && (end == argv[1] || *end != '\0')) ||
        !(noise >= 0 && noise <= 20)) {
        std::fputs("usage: radial_velocity [noise]\n"
                   "Fits an orbit to synthetic radial velocities with that much noise, from 0 to\n"
                   "20 m/s. The default is 2.\n",
                   stderr);
        return 2;
    }
    const observations data = observe(noise);
    return report(fit(guess, data), data, noise) ? 0 : 1;
}
