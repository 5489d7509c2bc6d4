// The compiled mode: Kepler's equation, and what the slower numbers need of it.
#include "library.hpp"

#include "../detail/formulas/anomalies.hpp"

ANOMALIA_COMPILE(solve_kepler);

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

} // namespace anomalia::ANOMALIA_COMMON
