// The compiled mode: Kepler's equation, and what splines and the slower numbers need of it.
#include "library.hpp"

#include "../detail/spline/table.hpp"

ANOMALIA_COMPILE(solve_kepler);
ANOMALIA_COMPILE(solve_kepler_sin_cos);
ANOMALIA_COMPILE(mean_anomaly);
ANOMALIA_COMPILE(base_point);

namespace anomalia::ANOMALIA_COMMON {

template <int lambda, bool with_sine>
results<double, 7> linked_root<lambda, with_sine>::packed(double e, double eps, double eps_lo,
                                                          double r, double r_lo) noexcept {
    return ANOMALIA_DETAIL::general::fastest_root<lambda, with_sine>(e, eps, eps_lo, r, r_lo);
}

template struct linked_root<1, false>;
template struct linked_root<1, true>;
template struct linked_root<-1, false>;
template struct linked_root<-1, true>;

template <bool bivariate, int Degree>
double linked_reader<bivariate, Degree>::look_up(const patch_table<double>& table, double e,
                                                 double M) noexcept {
    using namespace ANOMALIA_DETAIL;
    constexpr variables V = bivariate ? variables::e_and_M : variables::M_only;
    return runs_scalar_target() ? scalar::look_up<V, Degree>(table, e, M)
                                : general::look_up<V, Degree>(table, e, M);
}

template struct linked_reader<false, 3>;
template struct linked_reader<false, 5>;
template struct linked_reader<true, 3>;
template struct linked_reader<true, 5>;
template struct linked_reader<true, 7>;

} // namespace anomalia::ANOMALIA_COMMON
