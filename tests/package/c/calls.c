/* Every function of anomalia.h, from C99. Each array form must agree with its scalar form, which
 * same_as_cpp.cpp holds against C++. */
#include <anomalia/anomalia.h>

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { n = 300 }; /* more than a block */

static int failures;

static void expect(int holds, const char* what, int line) {
    if (!holds) {
        printf("line %d: %s\n", line, what);
        ++failures;
    }
}
#define EXPECT(condition) expect(condition, #condition, __LINE__)

static int agree(const double* a, const double* b, size_t count) {
    int all = 1;
    for (size_t k = 0; k < count; ++k) {
        all = all && fabs(a[k] - b[k]) <= 1e-12 * (1 + fabs(b[k]));
    }
    return all;
}

static double e[n], x[n], y[n], z[n], w[n], state[n][6], bound[n][6], elements[n][6],
    equinoctial[n][6];
static double r1[n][3], r2[n][3], flight[n];
static anomalia_route way[n];
static double out[42 * n], one[42];

/* After `array`, element i of `out` must be what `scalar` writes to `one`. */
#define AGREE(width, array, scalar)                                                                \
    do {                                                                                           \
        int all = 1;                                                                               \
        memset(out, 0, sizeof out);                                                                \
        array;                                                                                     \
        for (size_t i = 0; i < n; ++i) {                                                           \
            scalar;                                                                                \
            all = all && agree(out + i * (width), one, width);                                     \
        }                                                                                          \
        expect(all, #array, __LINE__);                                                             \
    } while (0)
#define OF_ANOMALY(f) AGREE(1, f##_array(e, x, out, n), *one = f(e[i], x[i]))
#define OF_FOUR(f, a, b, c, d)                                                                     \
    AGREE(1, f##_array(a, b, c, d, out, n), *one = f((a)[i], (b)[i], (c)[i], (d)[i]))
#define OF_SIX(f, six) AGREE(6, f##_array(*(six), y, out, n), f((six)[i], y[i], one))
#define OF_SIX_LATER(f, six)                                                                       \
    AGREE(6, f##_array(*(six), x, y, out, n), f((six)[i], x[i], y[i], one));                       \
    AGREE(6, f##_one_orbit((six)[7], x, 2, out, n), f((six)[7], x[i], 2, one))
#define OF_SKY(width, f)                                                                           \
    AGREE(width, f##_array(x, y, z, e, w, y, z, out, n),                                           \
          f(x[i], y[i], z[i], e[i], w[i], y[i], z[i], one));                                       \
    AGREE(width, f##_one_orbit(x, 2, 3, 0.4, 5, 6, 7, out, n), f(x[i], 2, 3, 0.4, 5, 6, 7, one))

static void forms_agree(void) {
    OF_ANOMALY(anomalia_solve_kepler);
    OF_ANOMALY(anomalia_correctly_rounded_solve_kepler);
    OF_ANOMALY(anomalia_mean_anomaly);
    OF_ANOMALY(anomalia_true_anomaly);
    OF_ANOMALY(anomalia_eccentric_to_true);
    OF_ANOMALY(anomalia_true_to_eccentric);
    OF_ANOMALY(anomalia_true_to_mean);
    OF_FOUR(anomalia_time_since_periapsis, y, e, x, z);
    OF_FOUR(anomalia_time_to_radius, y, e, w, z);
    OF_FOUR(anomalia_periapsis_time, x, y, e, z);
    OF_FOUR(anomalia_transit_time, x, y, e, z);
    OF_FOUR(anomalia_eclipse_time, x, y, e, z);
    OF_SIX(anomalia_to_keplerian, state);
    OF_SIX(anomalia_to_cometary, state);
    OF_SIX(anomalia_to_equinoctial, bound);
    OF_SIX(anomalia_to_modified_equinoctial, state);
    OF_SIX(anomalia_equinoctial_to_state, equinoctial);
    OF_SIX(anomalia_modified_equinoctial_to_state, equinoctial);
    OF_SIX_LATER(anomalia_propagate, state);
    OF_SIX_LATER(anomalia_keplerian_ephemeris, elements);
    OF_SIX_LATER(anomalia_cometary_ephemeris, elements);
    OF_SKY(3, anomalia_sky_position);
    OF_SKY(24, anomalia_sky_position_with_jacobian);
    OF_SIX(anomalia_keplerian_to_state, elements);
    OF_SIX(anomalia_cometary_to_state, elements);
    AGREE(1, anomalia_solve_kepler_one_orbit(0.5, x, out, n),
          *one = anomalia_solve_kepler(0.5, x[i]));
    AGREE(5, anomalia_solve_kepler_full_array(e, x, out, n),
          anomalia_solve_kepler_full(e[i], x[i], one));
    AGREE(2, anomalia_true_anomaly_sin_cos_array(e, x, out, n),
          anomalia_true_anomaly_sin_cos(e[i], x[i], one));
    AGREE(1, anomalia_solve_barker_array(x, out, n), *one = anomalia_solve_barker(x[i]));
    AGREE(6, anomalia_state_at_array(y, e, x, z, out, n),
          anomalia_state_at(y[i], e[i], x[i], z[i], one));
    AGREE(42, anomalia_propagate_with_transition_array(*state, x, y, out, n),
          anomalia_propagate_with_transition(state[i], x[i], y[i], one));
    AGREE(1, anomalia_eccentric_longitude_array(e, z, x, out, n),
          *one = anomalia_eccentric_longitude(e[i], z[i], x[i]));
    AGREE(1, anomalia_radial_velocity_array(x, y, z, e, w, y, out, n),
          *one = anomalia_radial_velocity(x[i], y[i], z[i], e[i], w[i], y[i]));
    AGREE(1, anomalia_radial_velocity_one_orbit(x, 2, 3, 0.4, 5, 6, out, n),
          *one = anomalia_radial_velocity(x[i], 2, 3, 0.4, 5, 6));
    AGREE(7, anomalia_radial_velocity_with_gradient_array(x, y, z, e, w, y, out, n),
          anomalia_radial_velocity_with_gradient(x[i], y[i], z[i], e[i], w[i], y[i], one));
    AGREE(7, anomalia_radial_velocity_with_gradient_one_orbit(x, 2, 3, 0.4, 5, 6, out, n),
          anomalia_radial_velocity_with_gradient(x[i], 2, 3, 0.4, 5, 6, one));
    AGREE(6, anomalia_solve_lambert_array(*r1, *r2, flight, y, way, out, n),
          anomalia_solve_lambert(r1[i], r2[i], flight[i], y[i], &way[i], one));
    AGREE(1, anomalia_least_transfer_time_array(*r1, *r2, y, way, out, n),
          *one = anomalia_least_transfer_time(r1[i], r2[i], y[i], &way[i]));
}

static void values_are_right(void) {
    const float e_float = 0.5F, M_float = 1;
    float E_float = 0;
    anomalia_solve_kepler_float_array(&e_float, &M_float, &E_float, 1);
    EXPECT(fabs(E_float - 1.4987011335178483) < 1.2e-7);
    EXPECT(fabs(anomalia_solve_kepler(0.5, 1) - 1.4987011335178483) < 2.3e-16);
    EXPECT(strlen(anomalia_version()) >= 5 && strlen(anomalia_simd_target()) >= 4);
}

static void outputs_may_overlap_inputs(void) {
    double circle[6] = {1, 0, 0, 0, 1, 0};
    const double turned[6] = {0, 1, 0, -1, 0, 0};
    anomalia_propagate(circle, 1.5707963267948966, 1, circle);
    EXPECT(agree(circle, turned, 6));
    AGREE(6, (memcpy(out, state, sizeof state), anomalia_propagate_array(out, x, y, out, n)),
          anomalia_propagate(state[i], x[i], y[i], one));
    AGREE(1, (memcpy(out + 1, x, sizeof x), anomalia_solve_kepler_array(e, out + 1, out, n)),
          *one = anomalia_solve_kepler(e[i], x[i]));
    AGREE(3,
          (memcpy(out, x, sizeof x),
           anomalia_sky_position_one_orbit(out, 2, 3, 0.4, 5, 6, 7, out, n)),
          anomalia_sky_position(x[i], 2, 3, 0.4, 5, 6, 7, one));
}

static void bad_input_gives_nan(void) {
    const double some_bad[3] = {0.5, -1, 0.5};
    anomalia_solve_kepler_array(NULL, NULL, NULL, 0);
    anomalia_propagate_array(NULL, NULL, NULL, NULL, 0);
    anomalia_solve_kepler_array(some_bad, x, out, 3);
    EXPECT(!isnan(out[0]) && isnan(out[1]) && !isnan(out[2]));
    EXPECT(isnan(anomalia_radial_velocity(1, 0, 0, 0.5, 1, 1)));
    anomalia_solve_lambert_array(NULL, NULL, NULL, NULL, NULL, NULL, 0);
    const anomalia_route no_pole = {{0, 0, 0}, 0, 0}, backward = {{0, 0, 1}, -1, 0};
    anomalia_solve_lambert(r1[0], r2[0], 1, 1, &no_pole, one);
    EXPECT(isnan(one[0]) && isnan(anomalia_least_transfer_time(r1[0], r2[0], 1, &backward)));
    anomalia_propagate(state[0], 1, -1, one);
    EXPECT(isnan(one[0]) && isnan(one[5]));
}

int check_calls(void);
int check_calls(void) {
    for (int i = 0; i < n; ++i) {
        const double f = (double)i / n;
        const double s[6] = {1 + f, 0.2, -f, 0.1, 0.9 + f, 0.3};
        const double k[6] = {1 + f, 0.8 * f, 1, 2, 3, 9 * f};
        const double small[6] = {1 + f, 0.5 * f, -0.3, 2, 3, 9 * f};
        e[i] = 0.3 + 0.5 * f;
        x[i] = 20 * f - 7;
        y[i] = 1 + f;
        z[i] = 0.5 - 0.4 * f;
        w[i] = 1.5 * y[i];
        memcpy(state[i], s, sizeof s);
        memcpy(elements[i], k, sizeof k);
        memcpy(equinoctial[i], small, sizeof small);
        anomalia_keplerian_to_state(k, y[i], bound[i]);
        memcpy(r1[i], s, sizeof r1[i]);
        memcpy(r2[i], s + 3, sizeof r2[i]);
        flight[i] = 60 + x[i];
        way[i] = (anomalia_route){{0, 0, i % 5 - 2.5}, i % 3, i % 2};
    }
    forms_agree();
    values_are_right();
    outputs_may_overlap_inputs();
    bad_input_gives_nan();
    return failures;
}
