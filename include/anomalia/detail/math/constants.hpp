// Constants in any precision. float and double have tables. No table could serve every other type,
// so theirs are summed from series on first use.
#pragma once

#include "constant_table.hpp"
#include "tables/constants.hpp"

#include <cstdint>

namespace anomalia::ANOMALIA_DETAIL {

template <class T>
constant_table<T> sum_constants() noexcept {
    constexpr int limbs = turn_limbs<T>;
    constant_table<T> table;
    fixed_point<limbs> pi, ln2, factorial{{1}};
    for (std::uint32_t n = limbs * limb_bits; n > 0; --n) {
        pi.multiply(n); // 2 + 1/3 (2 + 2/5 (2 + ...))
        pi.divide(2 * n + 1);
        pi.limb[0] += 2;
        ln2.multiply(n); // 1/2 + 1/4 (1/2 + 2/6 (1/2 + ...))
        ln2.divide(2 * n + 2);
        ln2.limb[0] += 1;
    }
    ln2.divide(2);
    pi.cut_into(table.pi, 3);
    ln2.cut_into(table.ln2, 2);
    for (int n = 0, shift = 0; n < table.factorials; ++n) {
        T* const words = table.inverse_factorial + 2LL * n;
        factorial.cut_into(words, 2);
        words[0] = scaled(words[0], -shift);
        words[1] = scaled(words[1], -shift);
        for (factorial.divide(static_cast<std::uint32_t>(n + 1)); factorial.limb[0] == 0; ++shift) {
            factorial.multiply(2);
        }
    }
    return table;
}

template <class T>
const constant_table<T>& constants(in_type<T>) noexcept {
    static const constant_table<T> table = sum_constants<T>();
    return table;
}

/// 1 / (2 pi) to the last limb but one. Ramanujan's series, the sum of
/// binomial(2n, n)^3 (42 n + 5) / 2^(12 n + 5), gains 6 bits a term.
template <int Limbs>
const fixed_point<Limbs>& inverse_turn(in_type<fixed_point<Limbs>>) noexcept {
    static const fixed_point<Limbs> value = [] {
        fixed_point<Limbs> sum;
        for (std::uint32_t n = Limbs * limb_bits / 6; n-- > 0;) {
            for (int power = 0; power < 3; ++power) {
                sum.divide(8 * (n + 1));
                sum.multiply(2 * n + 1);
            }
            sum.limb[0] += 42 * n + 5;
        }
        sum.divide(32);
        return sum;
    }();
    return value;
}

} // namespace anomalia::ANOMALIA_DETAIL
