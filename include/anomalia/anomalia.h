/* The library for C99, in double. Link the CMake target anomalia::c, or compile anomalia.cpp.
 *
 * Each function is that of the C++ header named, with its bounds and its NaN for bad input. A
 * struct there is an array of its fields here. None throws or keeps state, and any thread may call
 * them.
 *
 * NAME_array takes n of every argument, one after another, and writes n results. NAME_one_orbit
 * takes n times or anomalies, and the rest once. Both run on vector instructions. An output may
 * overlap an input; only a partial overlap allocates, and if that fails the results are NaN.
 */
#ifndef ANOMALIA_H
#define ANOMALIA_H

#include <stddef.h> /* NOLINT(modernize-deprecated-headers) */

#ifdef __cplusplus
extern "C" {
#endif

/* Such as "1.2.0"; and "avx512", "avx2", "neon" or "scalar". */
const char* anomalia_version(void);
const char* anomalia_simd_target(void);

/* solve.hpp and correctly_rounded.hpp */

double anomalia_solve_kepler(double e, double M);
void anomalia_solve_kepler_array(const double* e, const double* M, double* E, size_t n);
void anomalia_solve_kepler_one_orbit(double e, const double* M, double* E, size_t n);
void anomalia_solve_kepler_float_array(const float* e, const float* M, float* E, size_t n);

double anomalia_correctly_rounded_solve_kepler(double e, double M);
void anomalia_correctly_rounded_solve_kepler_array(const double* e, const double* M, double* E,
                                                   size_t n);

double anomalia_mean_anomaly(double e, double E);
void anomalia_mean_anomaly_array(const double* e, const double* E, double* M, size_t n);

/* anomaly.hpp */

/* out is E, S, C, dE/de, dE/dM. */
void anomalia_solve_kepler_full(double e, double M, double out[5]);
void anomalia_solve_kepler_full_array(const double* e, const double* M, double* out, size_t n);

double anomalia_true_anomaly(double e, double M);
void anomalia_true_anomaly_array(const double* e, const double* M, double* nu, size_t n);

/* out is sin nu, cos nu. */
void anomalia_true_anomaly_sin_cos(double e, double M, double out[2]);
void anomalia_true_anomaly_sin_cos_array(const double* e, const double* M, double* out, size_t n);

double anomalia_eccentric_to_true(double e, double E);
void anomalia_eccentric_to_true_array(const double* e, const double* E, double* nu, size_t n);

double anomalia_true_to_eccentric(double e, double nu);
void anomalia_true_to_eccentric_array(const double* e, const double* nu, double* E, size_t n);

double anomalia_true_to_mean(double e, double nu);
void anomalia_true_to_mean_array(const double* e, const double* nu, double* M, size_t n);

/* orbit.hpp */

double anomalia_solve_barker(double M);
void anomalia_solve_barker_array(const double* M, double* D, size_t n);

/* out is x, y, vx, vy, r, nu. */
void anomalia_state_at(double q, double e, double dt, double mu, double out[6]);
void anomalia_state_at_array(const double* q, const double* e, const double* dt, const double* mu,
                             double* out, size_t n);

double anomalia_time_since_periapsis(double q, double e, double nu, double mu);
void anomalia_time_since_periapsis_array(const double* q, const double* e, const double* nu,
                                         const double* mu, double* dt, size_t n);

/* propagate.hpp. A state is x, y, z, vx, vy, vz. */

void anomalia_propagate(const double state[6], double dt, double mu, double out[6]);
void anomalia_propagate_array(const double* state, const double* dt, const double* mu, double* out,
                              size_t n);
void anomalia_propagate_one_orbit(const double state[6], const double* dt, double mu, double* out,
                                  size_t n);

/* out is the state, then the matrix by rows: out[6 + 6 i + j] = d final_i / d initial_j. */
void anomalia_propagate_with_transition(const double state[6], double dt, double mu,
                                        double out[42]);
void anomalia_propagate_with_transition_array(const double* state, const double* dt,
                                              const double* mu, double* out, size_t n);

/* elements.hpp. Keplerian elements are a, e, i, Omega, omega, M. Cometary ones are q, e, i, Omega,
 * omega, dt. Equinoctial ones are a, h, k, p, q, lambda, and modified ones p, f, g, h, k, L. */

void anomalia_to_keplerian(const double state[6], double mu, double out[6]);
void anomalia_to_keplerian_array(const double* state, const double* mu, double* out, size_t n);

void anomalia_to_cometary(const double state[6], double mu, double out[6]);
void anomalia_to_cometary_array(const double* state, const double* mu, double* out, size_t n);

void anomalia_to_equinoctial(const double state[6], double mu, double out[6]);
void anomalia_to_equinoctial_array(const double* state, const double* mu, double* out, size_t n);

void anomalia_to_modified_equinoctial(const double state[6], double mu, double out[6]);
void anomalia_to_modified_equinoctial_array(const double* state, const double* mu, double* out,
                                            size_t n);

void anomalia_keplerian_to_state(const double elements[6], double mu, double out[6]);
void anomalia_keplerian_to_state_array(const double* elements, const double* mu, double* out,
                                       size_t n);

void anomalia_cometary_to_state(const double elements[6], double mu, double out[6]);
void anomalia_cometary_to_state_array(const double* elements, const double* mu, double* out,
                                      size_t n);

void anomalia_equinoctial_to_state(const double elements[6], double mu, double out[6]);
void anomalia_equinoctial_to_state_array(const double* elements, const double* mu, double* out,
                                         size_t n);

void anomalia_modified_equinoctial_to_state(const double elements[6], double mu, double out[6]);
void anomalia_modified_equinoctial_to_state_array(const double* elements, const double* mu,
                                                  double* out, size_t n);

/* out is the state dt after the epoch of the elements. */
void anomalia_keplerian_ephemeris(const double elements[6], double dt, double mu, double out[6]);
void anomalia_keplerian_ephemeris_array(const double* elements, const double* dt, const double* mu,
                                        double* out, size_t n);
void anomalia_keplerian_ephemeris_one_orbit(const double elements[6], const double* dt, double mu,
                                            double* out, size_t n);

void anomalia_cometary_ephemeris(const double elements[6], double dt, double mu, double out[6]);
void anomalia_cometary_ephemeris_array(const double* elements, const double* dt, const double* mu,
                                       double* out, size_t n);
void anomalia_cometary_ephemeris_one_orbit(const double elements[6], const double* dt, double mu,
                                           double* out, size_t n);

double anomalia_eccentric_longitude(double h, double k, double lambda);
void anomalia_eccentric_longitude_array(const double* h, const double* k, const double* lambda,
                                        double* F, size_t n);

double anomalia_time_to_radius(double q, double e, double r, double mu);
void anomalia_time_to_radius_array(const double* q, const double* e, const double* r,
                                   const double* mu, double* dt, size_t n);

/* lambert.hpp */

/* The motion is anticlockwise seen from the pole, which is {0, 0, 1} for a prograde orbit. With
 * whole revolutions two orbits take the same time, and long_period picks that of the longer period.
 */
typedef struct anomalia_route { /* NOLINT(modernize-use-using) */
    double pole[3];
    int revolutions;
    int long_period;
} anomalia_route;

/* out is the velocity at r1, then that at r2. */
void anomalia_solve_lambert(const double r1[3], const double r2[3], double dt, double mu,
                            const anomalia_route* way, double out[6]);
void anomalia_solve_lambert_array(const double* r1, const double* r2, const double* dt,
                                  const double* mu, const anomalia_route* way, double* out,
                                  size_t n);

double anomalia_least_transfer_time(const double r1[3], const double r2[3], double mu,
                                    const anomalia_route* way);
void anomalia_least_transfer_time_array(const double* r1, const double* r2, const double* mu,
                                        const anomalia_route* way, double* dt, size_t n);

/* observables.hpp */

double anomalia_radial_velocity(double t, double P, double tp, double e, double omega, double K);
void anomalia_radial_velocity_array(const double* t, const double* P, const double* tp,
                                    const double* e, const double* omega, const double* K,
                                    double* v, size_t n);
void anomalia_radial_velocity_one_orbit(const double* t, double P, double tp, double e,
                                        double omega, double K, double* v, size_t n);

/* out is v, then its derivatives by t, P, tp, e, omega and K. */
void anomalia_radial_velocity_with_gradient(double t, double P, double tp, double e, double omega,
                                            double K, double out[7]);
void anomalia_radial_velocity_with_gradient_array(const double* t, const double* P,
                                                  const double* tp, const double* e,
                                                  const double* omega, const double* K, double* out,
                                                  size_t n);
void anomalia_radial_velocity_with_gradient_one_orbit(const double* t, double P, double tp,
                                                      double e, double omega, double K, double* out,
                                                      size_t n);

/* out is north, east, away. */
void anomalia_sky_position(double t, double P, double tp, double e, double omega, double i,
                           double Omega, double out[3]);
void anomalia_sky_position_array(const double* t, const double* P, const double* tp,
                                 const double* e, const double* omega, const double* i,
                                 const double* Omega, double* out, size_t n);
void anomalia_sky_position_one_orbit(const double* t, double P, double tp, double e, double omega,
                                     double i, double Omega, double* out, size_t n);

/* out is north, east, away, then the matrix by rows: out[3 + 7 j + k] = d out[j] / d argument k. */
void anomalia_sky_position_with_jacobian(double t, double P, double tp, double e, double omega,
                                         double i, double Omega, double out[24]);
void anomalia_sky_position_with_jacobian_array(const double* t, const double* P, const double* tp,
                                               const double* e, const double* omega,
                                               const double* i, const double* Omega, double* out,
                                               size_t n);
void anomalia_sky_position_with_jacobian_one_orbit(const double* t, double P, double tp, double e,
                                                   double omega, double i, double Omega,
                                                   double* out, size_t n);

double anomalia_periapsis_time(double tc, double P, double e, double omega);
void anomalia_periapsis_time_array(const double* tc, const double* P, const double* e,
                                   const double* omega, double* tp, size_t n);

double anomalia_transit_time(double tp, double P, double e, double omega);
void anomalia_transit_time_array(const double* tp, const double* P, const double* e,
                                 const double* omega, double* tc, size_t n);

double anomalia_eclipse_time(double tp, double P, double e, double omega);
void anomalia_eclipse_time_array(const double* tp, const double* P, const double* e,
                                 const double* omega, double* te, size_t n);

#ifdef __cplusplus
}
#endif

#endif
