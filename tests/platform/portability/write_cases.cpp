// usage: write_cases FILE
// Writes inputs from every region, edge cases and bad input, with their true values from MPFR.
#include "cases.hpp"

#include "support/conic_oracle.hpp"
#include "support/edges.hpp"
#include "support/elements_oracle.hpp"
#include "support/nearest.hpp"
#include "support/oracle.hpp"
#include "support/regions.hpp"
#include "support/state_oracle.hpp"
#include "support/transfer_oracle.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <limits>
#include <vector>

namespace {

using namespace portability;
using oracle::real;

constexpr truth refused{expect::not_a_number, 0, {}, 0};

/// Nothing is expected of a result that overflows T.
template <class T>
truth number(const real& x, const real& scale = 0) {
    const auto size = static_cast<double>(scale);
    if (x == 0) {
        return {expect::number, std::numeric_limits<long double>::min_exponent, {}, size};
    }
    if (!(abs(x) <= std::numeric_limits<T>::max())) {
        return {};
    }
    truth result{expect::number, static_cast<std::int32_t>(mpfr_get_exp(x.get())), {}, size};
    real rest = ldexp(x, -result.exponent);
    for (double& word : result.words) {
        word = static_cast<double>(rest);
        rest = rest - word;
    }
    return result;
}

/// The quantities whose bounds are plain only away from the asymptote and from very many turns.
template <class T>
void add_orbit(row& at) {
    const double e = at.e, angle = at.angle;
    if (std::abs(angle) < 1e6 && e < 1e6) {
        const real r = oracle::state_at(1, e, angle, 1).r;
        at.of[distance] = number<T>(r, r);
    }
    if (e < 1 || abs(oracle::reduce(angle)) < 0.99 * oracle::asymptote(e)) {
        at.of[E_of_nu] = e == 1 ? refused : number<T>(oracle::true_to_eccentric(e, angle));
        at.of[mean_of_nu] = e == 1 ? refused : number<T>(oracle::true_to_mean(e, angle));
        at.of[time_of_nu] = number<T>(oracle::time_since_periapsis(1, e, angle, 1));
    }
}

template <class T>
void add_states(row& at) {
    const real e = at.e, x = at.angle;
    const oracle::state_vector s{{1, 0, 0}, {0.25, e, 0.5}};
    const oracle::vector r = oracle::propagate(s, x, 1).r;
    at.of[x_later] = number<T>(r[0], oracle::length(r));
    const oracle::matrix transition = oracle::transition(s, x, 1);
    real squares = 0;
    for (const auto& line : transition) {
        for (const real& entry : line) {
            squares = squares + entry * entry;
        }
    }
    at.of[dx_dvx] = number<T>(transition[0][3], sqrt(squares));

    const real alpha = 2 - oracle::dot(s.v, s.v); // 1 / a
    const real eC = 1 - alpha, eS = s.v[0] * sqrt(abs(alpha));
    const real M = alpha > 0 ? atan2(eS, eC) - eS : eS - atanh(eS / eC);
    at.of[mean_of_state] = number<T>(M);
    at.of[time_of_state] = number<T>(M / abs(alpha * sqrt(abs(alpha))));

    const auto height = [](const real& radius, const real& nu) {
        return number<T>(radius * sin(3 + nu) * sin(real(1)), radius);
    };
    const oracle::state at_dt = oracle::state_at(1, e, x, 1);
    at.of[z_at_dt] = height(at_dt.r, at_dt.nu);
    if (at.e != 1) {
        const oracle::solution at_M = oracle::solve(e, x);
        at.of[z_at_M] = height(1 / at_M.dE_dM, at_M.nu);
    }
    if (e > 1 && x > 1) {
        const real nu = oracle::call(mpfr_acos, ((1 + e) / x - 1) / e);
        at.of[time_of_r] = number<T>(oracle::time_since_periapsis(1, e, nu, 1));
    }
}

template <class T>
void add_equinoctial(row& at) {
    namespace truly = oracle::elements;
    const real e = at.e, x = at.angle;
    const truly::six s{1, 0, 0, 0.25, e, 0.5};
    const bool is_bound = truly::of_state(s, 1).e < 1;
    at.of[lambda_of_state] = is_bound ? number<T>(truly::to_equinoctial(s, 1)[5], 1) : refused;
    at.of[f_of_state] = number<T>(truly::to_modified_equinoctial(s, 1)[1]);

    const auto height = [](const truly::six& state) {
        return number<T>(state[2], oracle::length(oracle::vector{state[0], state[1], state[2]}));
    };
    const truly::six elements{1, e / 16, 0.25, 0.5, 0.25, x};
    at.of[z_at_lambda] = height(truly::from_equinoctial(elements, 1));
    at.of[z_at_L] = height(truly::from_modified_equinoctial(elements, 1));
}

/// The angle is dt in solve_lambert, and mu in least_transfer_time.
template <class T>
void add_transfers(row& at) {
    at.of[vx_to_arrive] = at.of[least_time] = refused;
    if (at.angle > 0) {
        oracle::problem p{{1, at.e, 0.5}, {-0.5, 2, 1}, at.angle, 1, {}};
        const auto guess = anomalia::solve_lambert({1, at.e, 0.5}, {-0.5, 2, 1}, at.angle, 1);
        const oracle::transfer found = oracle::shoot(p, oracle::exactly(guess.v1));
        at.of[vx_to_arrive] = number<T>(found.v1[0], oracle::larger_speed(found));
        p.mu = at.angle;
        p.way = {{0, 0, -1}, 2};
        const real least = oracle::least_time(p, 0);
        at.of[least_time] = number<T>(least, least);
    }
}

template <class T>
void add_observables(row& at) {
    const real e = at.e, x = at.angle, pi = oracle::pi(), P = 3;
    at.of[longitude] = number<T>(pi / 4 + oracle::root(e / sqrt(real(2)), x - pi / 4));
    const oracle::solution seen = oracle::solve(e, 2 * pi * (x - 0.5) / P);
    at.of[velocity] = number<T>(cos(1 + seen.nu) + e * cos(real(1)), 1);
    at.of[away] = number<T>(sin(1 + seen.nu) * sin(real(2)) / seen.dE_dM, 1);

    // By e, as differences. Each is one part of a vector in the orbit's plane, whose length scales
    // it.
    const real step = ldexp(1 - e, -128);
    const oracle::solution next = oracle::solve(e + step, 2 * pi * (x - 0.5) / P);
    const auto part_at = [&](const real& angle, const real& factor, real u, real v) {
        u = u / step;
        v = v / step;
        return number<T>((u * cos(angle) - v * sin(angle)) * factor, sqrt(u * u + v * v));
    };
    at.of[dv_de] = part_at(1, 1, next.cos_nu - seen.cos_nu + step, next.sin_nu - seen.sin_nu);
    at.of[daway_de] =
        part_at(1 - pi / 2, sin(real(2)), next.cos_nu / next.dE_dM - seen.cos_nu / seen.dE_dM,
                next.sin_nu / next.dE_dM - seen.sin_nu / seen.dE_dM);

    const auto time_at = [&](const real& u, int sign) {
        const real time = sign * P * oracle::true_to_mean(e, oracle::reduce(u - x)) / (2 * pi);
        return number<T>(time, abs(time));
    };
    at.of[periapsis] = time_at(pi / 2, -1);
    at.of[transit] = time_at(pi / 2, 1);
    at.of[eclipse] = time_at(3 * pi / 2, 1);
}

template <class T>
row solved(T e, T angle) {
    row at{e, angle, std::numeric_limits<T>::digits, 0, {}};
    if (!(e >= 0 && std::isfinite(e) && std::isfinite(angle))) {
        std::fill(at.of, at.of + x_later, refused);
        at.of[barker] = std::isnan(angle) ? refused : truth{};
        return at;
    }
    const oracle::solution found = oracle::solve(e, angle);
    at.of[root] = number<T>(found.E);
    at.of[nearest] = number<T>(oracle::nearest_root(e, angle, found.E));
    at.of[sine] = number<T>(found.S, max(found.C, 1));
    at.of[cosine] = number<T>(found.C, max(found.C, 1));
    at.of[slope] = number<T>(found.dE_dM);
    at.of[nu] = e == 1 ? refused : number<T>(found.nu);
    at.of[sin_nu] = e == 1 ? refused : number<T>(found.sin_nu, 1);
    at.of[cos_nu] = e == 1 ? refused : number<T>(found.cos_nu, 1);
    at.of[mean_of_E] = number<T>(oracle::mean_anomaly(e, angle));
    at.of[nu_of_E] = e == 1 ? refused : number<T>(oracle::eccentric_to_true(e, angle));
    at.of[barker] = number<T>(oracle::solve_barker(angle));
    add_orbit<T>(at);
    return at;
}

template <class T>
void add_regions(std::vector<row>& rows) {
    constexpr std::size_t count = 1000, run = 50;
    for (int region = 0; region < support::region_count; ++region) {
        const support::sample<T> drawn(static_cast<support::region>(region), count, 7);
        for (std::size_t i = 0; i < count; ++i) {
            // The first fifth comes in runs of one e.
            rows.push_back(solved(drawn.e[i < count / 5 ? i - i % run : i], drawn.M[i]));
            row& at = rows.back();
            at.number = static_cast<std::int32_t>(i);
            if (i % 16 == 0 && at.e < 10 && std::abs(at.angle) > 1e-9 && std::abs(at.angle) < 1e3) {
                add_states<T>(at);
                add_equinoctial<T>(at);
                add_transfers<T>(at);
                if (at.e < 1) {
                    add_observables<T>(at);
                }
            }
        }
    }
}

template <class T>
void add_edges(std::vector<row>& rows) {
    using limits = std::numeric_limits<T>;
    const T nan = limits::quiet_NaN(), infinity = limits::infinity();
    std::vector<T> each_e = support::landmark_e<T>(), each_M = support::landmark_M<T>();
    each_e.insert(each_e.end(), {-limits::min(), T(-0.5), infinity, -infinity, nan});
    each_M.push_back(nan);
    for (const T e : each_e) {
        for (const T M : each_M) {
            rows.push_back(solved(e, M));
            rows.push_back(solved(e, -M));
        }
        if (e <= 1) {
            rows.push_back(solved(e, infinity));
            if (e == 1) { // a parabola has a limit there
                rows.back().of[distance] = {};
            }
        }
    }
}

/// Roots all but halfway between two numbers. Nothing else is expected of these rows.
template <class T>
void add_ties(std::vector<row>& rows) {
    for (const auto& ties : {support::near_ties<T>(400, 7), support::leading_ties<T>()}) {
        std::int32_t i = 0;
        for (const auto [e, M] : ties) {
            rows.push_back({e, M, std::numeric_limits<T>::digits, i++ / 10, {}}); // 10 kinds
            rows.back().of[nearest] = number<T>(oracle::nearest_root(e, M));
        }
    }
}

} // namespace

int main(int argc, char** argv) {
    std::FILE* file = argc == 2 ? std::fopen(argv[1], "wb") : nullptr;
    if (file == nullptr) {
        std::fputs("usage: write_cases FILE, which must be writable\n", stderr);
        return 2;
    }
    std::vector<row> rows;
    add_regions<float>(rows);
    add_edges<float>(rows);
    add_ties<float>(rows);
    add_regions<double>(rows);
    add_edges<double>(rows);
    add_ties<double>(rows);
    const bool written = std::fwrite(rows.data(), sizeof(row), rows.size(), file) == rows.size();
    return std::fclose(file) == 0 && written ? 0 : 1;
}
