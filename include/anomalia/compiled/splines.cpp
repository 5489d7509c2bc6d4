// The compiled mode: reading a spline's table.
#include "library.hpp"

#include "../detail/spline/lookup.hpp"

namespace anomalia::ANOMALIA_COMMON {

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
