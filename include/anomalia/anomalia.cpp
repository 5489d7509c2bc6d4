// The functions of anomalia.h, for C and the languages that call it. C++ needs none of this.

// They alone stay visible under -fvisibility=hidden.
#if defined(__GNUC__)
#pragma GCC visibility push(default)
#endif
#include "anomalia.h"
#if defined(__GNUC__)
#pragma GCC visibility pop
#endif

#include "batch.hpp"
#include "correctly_rounded.hpp"
#include "elements.hpp"
#include "observables.hpp"
#include "propagate.hpp"
#include "version.hpp"

#include <cstring>

using namespace anomalia;

namespace {

template <template <class> class Record>
Record<double> record(const double* fields) {
    Record<double> copy{};
    std::memcpy(&copy, fields, sizeof copy);
    return copy;
}

template <class Record>
void write(const Record& result, double* out) {
    std::memcpy(out, &result, sizeof result);
}

template <class T>
strided<T> numbers(T* first, size_t n) {
    return {first, n, 1};
}

template <template <class> class Record>
strided<const Record<double>> records(const double* first, size_t n) {
    return numbers(reinterpret_cast<const Record<double>*>(first), n);
}

template <template <class> class Record>
strided<Record<double>> records(double* first, size_t n) {
    return numbers(reinterpret_cast<Record<double>*>(first), n);
}

/// call(out), which can throw only for lack of memory.
template <class Result, class Call>
void fill(strided<Result> out, Call call) noexcept {
#if ANOMALIA_HAS_EXCEPTIONS
    try {
        call(out);
    } catch (...) {
        std::memset(static_cast<void*>(&out[0]), 0xff, out.size() * sizeof(Result)); // a NaN
    }
#else
    call(out);
#endif
}

} // namespace

const char* anomalia_version() {
    return ANOMALIA_VERSION_STRING;
}

const char* anomalia_simd_target() {
    return simd_target();
}

double anomalia_solve_kepler(double e, double M) {
    return solve_kepler(e, M);
}
void anomalia_solve_kepler_array(const double* e, const double* M, double* E, size_t n) {
    fill(numbers(E, n), [&](auto all) { solve_kepler(numbers(e, n), numbers(M, n), all); });
}
void anomalia_solve_kepler_one_orbit(double e, const double* M, double* E, size_t n) {
    fill(numbers(E, n), [&](auto all) { solve_kepler(e, numbers(M, n), all); });
}
void anomalia_solve_kepler_float_array(const float* e, const float* M, float* E, size_t n) {
    fill(numbers(E, n), [&](auto all) { solve_kepler(numbers(e, n), numbers(M, n), all); });
}

double anomalia_correctly_rounded_solve_kepler(double e, double M) {
    return correctly_rounded::solve_kepler(e, M);
}
void anomalia_correctly_rounded_solve_kepler_array(const double* e, const double* M, double* E,
                                                   size_t n) {
    fill(numbers(E, n),
         [&](auto all) { correctly_rounded::solve_kepler(numbers(e, n), numbers(M, n), all); });
}

double anomalia_mean_anomaly(double e, double E) {
    return mean_anomaly(e, E);
}
void anomalia_mean_anomaly_array(const double* e, const double* E, double* M, size_t n) {
    fill(numbers(M, n), [&](auto all) { mean_anomaly(numbers(e, n), numbers(E, n), all); });
}

void anomalia_solve_kepler_full(double e, double M, double out[5]) {
    write(solve_kepler_full(e, M), out);
}
void anomalia_solve_kepler_full_array(const double* e, const double* M, double* out, size_t n) {
    fill(records<kepler_solution>(out, n),
         [&](auto all) { solve_kepler_full(numbers(e, n), numbers(M, n), all); });
}

double anomalia_true_anomaly(double e, double M) {
    return true_anomaly(e, M);
}
void anomalia_true_anomaly_array(const double* e, const double* M, double* nu, size_t n) {
    fill(numbers(nu, n), [&](auto all) { true_anomaly(numbers(e, n), numbers(M, n), all); });
}

void anomalia_true_anomaly_sin_cos(double e, double M, double out[2]) {
    write(true_anomaly_sin_cos(e, M), out);
}
void anomalia_true_anomaly_sin_cos_array(const double* e, const double* M, double* out, size_t n) {
    fill(records<sin_cos>(out, n),
         [&](auto all) { true_anomaly_sin_cos(numbers(e, n), numbers(M, n), all); });
}

double anomalia_eccentric_to_true(double e, double E) {
    return eccentric_to_true(e, E);
}
void anomalia_eccentric_to_true_array(const double* e, const double* E, double* nu, size_t n) {
    fill(numbers(nu, n), [&](auto all) { eccentric_to_true(numbers(e, n), numbers(E, n), all); });
}

double anomalia_true_to_eccentric(double e, double nu) {
    return true_to_eccentric(e, nu);
}
void anomalia_true_to_eccentric_array(const double* e, const double* nu, double* E, size_t n) {
    fill(numbers(E, n), [&](auto all) { true_to_eccentric(numbers(e, n), numbers(nu, n), all); });
}

double anomalia_true_to_mean(double e, double nu) {
    return true_to_mean(e, nu);
}
void anomalia_true_to_mean_array(const double* e, const double* nu, double* M, size_t n) {
    fill(numbers(M, n), [&](auto all) { true_to_mean(numbers(e, n), numbers(nu, n), all); });
}

double anomalia_solve_barker(double M) {
    return solve_barker(M);
}
void anomalia_solve_barker_array(const double* M, double* D, size_t n) {
    fill(numbers(D, n), [&](auto all) { solve_barker(numbers(M, n), all); });
}

void anomalia_state_at(double q, double e, double dt, double mu, double out[6]) {
    write(state_at(q, e, dt, mu), out);
}
void anomalia_state_at_array(const double* q, const double* e, const double* dt, const double* mu,
                             double* out, size_t n) {
    fill(records<perifocal_state>(out, n), [&](auto all) {
        state_at(numbers(q, n), numbers(e, n), numbers(dt, n), numbers(mu, n), all);
    });
}

double anomalia_time_since_periapsis(double q, double e, double nu, double mu) {
    return time_since_periapsis(q, e, nu, mu);
}
void anomalia_time_since_periapsis_array(const double* q, const double* e, const double* nu,
                                         const double* mu, double* dt, size_t n) {
    fill(numbers(dt, n), [&](auto all) {
        time_since_periapsis(numbers(q, n), numbers(e, n), numbers(nu, n), numbers(mu, n), all);
    });
}

void anomalia_propagate(const double state[6], double dt, double mu, double out[6]) {
    write(propagate(record<state_vector>(state), dt, mu), out);
}
void anomalia_propagate_array(const double* state, const double* dt, const double* mu, double* out,
                              size_t n) {
    fill(records<state_vector>(out, n), [&](auto all) {
        propagate(records<state_vector>(state, n), numbers(dt, n), numbers(mu, n), all);
    });
}
void anomalia_propagate_one_orbit(const double state[6], const double* dt, double mu, double* out,
                                  size_t n) {
    fill(records<state_vector>(out, n),
         [&](auto all) { propagate(record<state_vector>(state), numbers(dt, n), mu, all); });
}

void anomalia_propagate_with_transition(const double state[6], double dt, double mu,
                                        double out[42]) {
    write(propagate_with_transition(record<state_vector>(state), dt, mu), out);
}
void anomalia_propagate_with_transition_array(const double* state, const double* dt,
                                              const double* mu, double* out, size_t n) {
    fill(records<state_transition>(out, n), [&](auto all) {
        propagate_with_transition(records<state_vector>(state, n), numbers(dt, n), numbers(mu, n),
                                  all);
    });
}

void anomalia_to_keplerian(const double state[6], double mu, double out[6]) {
    write(to_keplerian(record<state_vector>(state), mu), out);
}
void anomalia_to_keplerian_array(const double* state, const double* mu, double* out, size_t n) {
    fill(records<keplerian_elements>(out, n),
         [&](auto all) { to_keplerian(records<state_vector>(state, n), numbers(mu, n), all); });
}

void anomalia_to_cometary(const double state[6], double mu, double out[6]) {
    write(to_cometary(record<state_vector>(state), mu), out);
}
void anomalia_to_cometary_array(const double* state, const double* mu, double* out, size_t n) {
    fill(records<cometary_elements>(out, n),
         [&](auto all) { to_cometary(records<state_vector>(state, n), numbers(mu, n), all); });
}

void anomalia_keplerian_to_state(const double elements[6], double mu, double out[6]) {
    write(to_state(record<keplerian_elements>(elements), mu), out);
}
void anomalia_keplerian_to_state_array(const double* elements, const double* mu, double* out,
                                       size_t n) {
    fill(records<state_vector>(out, n), [&](auto all) {
        to_state(records<keplerian_elements>(elements, n), numbers(mu, n), all);
    });
}

void anomalia_cometary_to_state(const double elements[6], double mu, double out[6]) {
    write(to_state(record<cometary_elements>(elements), mu), out);
}
void anomalia_cometary_to_state_array(const double* elements, const double* mu, double* out,
                                      size_t n) {
    fill(records<state_vector>(out, n),
         [&](auto all) { to_state(records<cometary_elements>(elements, n), numbers(mu, n), all); });
}

double anomalia_eccentric_longitude(double h, double k, double lambda) {
    return eccentric_longitude(h, k, lambda);
}
void anomalia_eccentric_longitude_array(const double* h, const double* k, const double* lambda,
                                        double* F, size_t n) {
    fill(numbers(F, n), [&](auto all) {
        eccentric_longitude(numbers(h, n), numbers(k, n), numbers(lambda, n), all);
    });
}

double anomalia_time_to_radius(double q, double e, double r, double mu) {
    return time_to_radius(q, e, r, mu);
}
void anomalia_time_to_radius_array(const double* q, const double* e, const double* r,
                                   const double* mu, double* dt, size_t n) {
    fill(numbers(dt, n), [&](auto all) {
        time_to_radius(numbers(q, n), numbers(e, n), numbers(r, n), numbers(mu, n), all);
    });
}

double anomalia_radial_velocity(double t, double P, double tp, double e, double omega, double K) {
    return radial_velocity(t, P, tp, e, omega, K);
}
void anomalia_radial_velocity_array(const double* t, const double* P, const double* tp,
                                    const double* e, const double* omega, const double* K,
                                    double* v, size_t n) {
    fill(numbers(v, n), [&](auto all) {
        radial_velocity(numbers(t, n), numbers(P, n), numbers(tp, n), numbers(e, n),
                        numbers(omega, n), numbers(K, n), all);
    });
}
void anomalia_radial_velocity_one_orbit(const double* t, double P, double tp, double e,
                                        double omega, double K, double* v, size_t n) {
    fill(numbers(v, n), [&](auto all) { radial_velocity(numbers(t, n), P, tp, e, omega, K, all); });
}

void anomalia_sky_position(double t, double P, double tp, double e, double omega, double i,
                           double Omega, double out[3]) {
    write(sky_position(t, P, tp, e, omega, i, Omega), out);
}
void anomalia_sky_position_array(const double* t, const double* P, const double* tp,
                                 const double* e, const double* omega, const double* i,
                                 const double* Omega, double* out, size_t n) {
    fill(records<sky_offset>(out, n), [&](auto all) {
        sky_position(numbers(t, n), numbers(P, n), numbers(tp, n), numbers(e, n), numbers(omega, n),
                     numbers(i, n), numbers(Omega, n), all);
    });
}
void anomalia_sky_position_one_orbit(const double* t, double P, double tp, double e, double omega,
                                     double i, double Omega, double* out, size_t n) {
    fill(records<sky_offset>(out, n),
         [&](auto all) { sky_position(numbers(t, n), P, tp, e, omega, i, Omega, all); });
}

double anomalia_periapsis_time(double tc, double P, double e, double omega) {
    return periapsis_time(tc, P, e, omega);
}
void anomalia_periapsis_time_array(const double* tc, const double* P, const double* e,
                                   const double* omega, double* tp, size_t n) {
    fill(numbers(tp, n), [&](auto all) {
        periapsis_time(numbers(tc, n), numbers(P, n), numbers(e, n), numbers(omega, n), all);
    });
}

double anomalia_transit_time(double tp, double P, double e, double omega) {
    return transit_time(tp, P, e, omega);
}
void anomalia_transit_time_array(const double* tp, const double* P, const double* e,
                                 const double* omega, double* tc, size_t n) {
    fill(numbers(tc, n), [&](auto all) {
        transit_time(numbers(tp, n), numbers(P, n), numbers(e, n), numbers(omega, n), all);
    });
}

double anomalia_eclipse_time(double tp, double P, double e, double omega) {
    return eclipse_time(tp, P, e, omega);
}
void anomalia_eclipse_time_array(const double* tp, const double* P, const double* e,
                                 const double* omega, double* te, size_t n) {
    fill(numbers(te, n), [&](auto all) {
        eclipse_time(numbers(tp, n), numbers(P, n), numbers(e, n), numbers(omega, n), all);
    });
}
