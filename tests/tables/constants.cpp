// Prints detail/math/tables/constants.hpp.
#include "header.hpp"
#include "support/real.hpp"

#include <anomalia/detail/math/constant_table.hpp>

namespace {

using oracle::real;

template <class T>
void print_words(real value, int count) {
    for (int k = 0; k < count; ++k) {
        const T word = static_cast<T>(value);
        std::printf("%s%a%s,", k == 0 ? "" : " ", static_cast<double>(word),
                    sizeof(T) == sizeof(float) ? "f" : "");
        value = value - word;
    }
}

template <class T>
void print_constants(const char* type) {
    std::printf("\nANOMALIA_INLINE const constant_table<%s>& constants(in_type<%s>) noexcept {\n"
                "    static constexpr constant_table<%s> table = {\n        {",
                type, type, type);
    print_words<T>(oracle::pi(), 3);
    std::printf("},\n        {");
    print_words<T>(log(real(2)), 2);
    std::printf("},\n        {");
    real factorial = 1;
    for (int n = 0; n < anomalia::detail::constant_table<T>::factorials; ++n) {
        std::printf(n % 2 == 0 ? "\n        " : " ");
        print_words<T>(1 / factorial, 2);
        factorial = factorial * (n + 1);
    }
    std::printf("\n        }};\n    return table;\n}\n");
}

void print_inverse_turn() {
    const int limbs = anomalia::detail::inverse_turn_limbs<double, 1024>;
    real x;
    mpfr_set_prec(x.get(), 64L * limbs);
    mpfr_const_pi(x.get(), MPFR_RNDN);
    mpfr_d_div(x.get(), 0.5, x.get(), MPFR_RNDN);
    std::printf(
        "\n/// 1 / (2 pi), for every double.\n"
        "ANOMALIA_INLINE const fixed_point<%d>& inverse_turn(in_type<fixed_point<%d>>) noexcept {\n"
        "    static constexpr fixed_point<%d> value = {{",
        limbs, limbs, limbs);
    for (int i = 0; i < limbs; ++i) {
        std::printf("%s0x%08lx,", i % 7 == 0 ? "\n        " : " ", mpfr_get_ui(x.get(), MPFR_RNDZ));
        mpfr_frac(x.get(), x.get(), MPFR_RNDN);
        mpfr_mul_2si(x.get(), x.get(), 32, MPFR_RNDN);
    }
    std::printf("\n    }};\n    return value;\n}\n");
}

} // namespace

int main() {
    tables::open_header("Constants of float and double. A GPU can read a table within a function.",
                        "constants", "../constant_table.hpp");
    print_constants<double>("double");
    print_constants<float>("float");
    print_inverse_turn();
    tables::close_header();
}
