// A satellite on a Molniya orbit about an oblate Earth, followed for ten days in two ways.
// Direct integration follows the whole motion. Encke's method follows only the small departure from
// a two-body orbit, which anomalia::propagate gives exactly. Units are km and s.
#include <anomalia/propagate.hpp>

#include <boost/numeric/odeint/integrate/integrate_adaptive.hpp>
#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_cash_karp54.hpp>

#include <array>
#include <chrono>
#include <cmath>
#include <cstddef>
#include <cstdio>

namespace {

namespace odeint = boost::numeric::odeint;

constexpr double mu = 398600.4418, earth_radius = 6378.137, J2 = 1.08262668e-3;
constexpr double duration = 10 * 86400.0, first_step = 10;
constexpr anomalia::state_vector<double> launch{{0, -3100, -6190}, {10.01, 0, 0}};

/// Position, then velocity.
template <class T>
using six = std::array<T, 6>;

template <class T>
struct outcome {
    std::array<T, 3> r;
    long forces; ///< how often the forces were evaluated
};

template <class T>
std::array<T, 3> oblateness(const std::array<T, 3>& r) {
    const T r2 = r[0] * r[0] + r[1] * r[1] + r[2] * r[2], polar = 5 * r[2] * r[2] / r2;
    const T scale = 1.5 * J2 * mu * earth_radius * earth_radius / (r2 * r2 * std::sqrt(r2));
    return {scale * r[0] * (polar - 1), scale * r[1] * (polar - 1), scale * r[2] * (polar - 3)};
}

/// Both methods get the same absolute tolerance for a step.
template <class T>
auto stepper(T tolerance) {
    return odeint::make_controlled<odeint::runge_kutta_cash_karp54<six<T>, T>>(tolerance, T(0));
}

template <class T>
outcome<T> direct(T tolerance) {
    long forces = 0;
    const auto motion = [&](const six<T>& x, six<T>& rate, T) {
        ++forces;
        const T r2 = x[0] * x[0] + x[1] * x[1] + x[2] * x[2], pull = mu / (r2 * std::sqrt(r2));
        const std::array<T, 3> extra = oblateness<T>({x[0], x[1], x[2]});
        for (std::size_t i = 0; i < 3; ++i) {
            rate[i] = x[i + 3];
            rate[i + 3] = extra[i] - pull * x[i];
        }
    };
    six<T> x{launch.r[0], launch.r[1], launch.r[2], launch.v[0], launch.v[1], launch.v[2]};
    odeint::integrate_adaptive(stepper(tolerance), motion, x, T(0), T(duration), T(first_step));
    return {{x[0], x[1], x[2]}, forces};
}

outcome<double> encke(double tolerance) {
    long forces = 0;
    anomalia::state_vector<double> reference = launch; // the two-body orbit, at the step's start
    const auto departure = [&](const six<double>& d, six<double>& rate, double t) {
        ++forces;
        const std::array<double, 3> rho = anomalia::propagate(reference, t, mu).r;
        std::array<double, 3> r{};
        double rho2 = 0, growth = 0; // growth = r^2 - rho^2, without cancellation
        for (std::size_t i = 0; i < 3; ++i) {
            r[i] = rho[i] + d[i];
            rho2 += rho[i] * rho[i];
            growth += d[i] * (rho[i] + r[i]);
        }
        const double pull = mu / (rho2 * std::sqrt(rho2));
        const double weakening = -std::expm1(-1.5 * std::log1p(growth / rho2)); // 1 - (rho / r)^3
        const std::array<double, 3> extra = oblateness(r);
        for (std::size_t i = 0; i < 3; ++i) {
            rate[i] = d[i + 3];
            rate[i + 3] = extra[i] + pull * (weakening * r[i] - d[i]);
        }
    };
    auto controlled = stepper(tolerance);
    for (double left = duration, step = first_step; left > 0;) {
        six<double> d{};
        double taken = 0;
        step = std::fmin(step, left);
        if (controlled.try_step(departure, d, taken, step) == odeint::success) {
            // Rectify: the true state becomes the new reference, which keeps the departure small.
            reference = anomalia::propagate(reference, taken, mu);
            for (std::size_t i = 0; i < 3; ++i) {
                reference.r[i] += d[i];
                reference.v[i] += d[i + 3];
            }
            left -= taken;
        }
    }
    return {reference.r, forces};
}

void report(const char* name, outcome<double> (*method)(double), double tolerance,
            const std::array<long double, 3>& truth) {
    const auto begin = std::chrono::steady_clock::now();
    const outcome<double> found = method(tolerance);
    const std::chrono::duration<double, std::milli> time = std::chrono::steady_clock::now() - begin;
    const long double miss =
        std::hypot(found.r[0] - truth[0], found.r[1] - truth[1], found.r[2] - truth[2]);
    std::printf("%-6s %10.0e %11.1Le %8ld %10.2f\n", name, tolerance, miss * 1000, found.forces,
                time.count());
}

} // namespace

int main() {
    const std::array<long double, 3> truth = direct(1e-14L).r;
    std::printf("method  tolerance   error (m)   forces  time (ms)\n");
    for (const double tolerance : {1e-5, 1e-7, 1e-9}) {
        report("direct", direct<double>, tolerance, truth);
        report("Encke", encke, tolerance, truth);
    }
}
