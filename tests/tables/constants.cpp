// Prints detail/tables/constants.hpp.
#include "header.hpp"
#include "support/real.hpp"

namespace {

using oracle::real;

template <class T>
void print_constant(const char* name, const real& value) {
    const T hi = static_cast<T>(value);
    const T lo = static_cast<T>(value - hi);
    const char* type = sizeof(T) == sizeof(float) ? "float" : "double";
    const char* suffix = sizeof(T) == sizeof(float) ? "f" : "";
    std::printf("    static constexpr %s %s = %a%s, %s_lo = %a%s;\n", type, name,
                static_cast<double>(hi), suffix, name, static_cast<double>(lo), suffix);
}

template <class T>
void print_constants(const char* type) {
    std::printf("\ntemplate <>\nstruct constants<%s> {\n", type);
    print_constant<T>("pi", oracle::pi());
    print_constant<T>("ln2", log(real(2)));
    print_constant<T>("sixth", real(1) / 6);
    std::printf("};\n");
}

void print_turns_per_radian() {
    const int limbs = 42;
    real x;
    mpfr_set_prec(x.get(), 64L * limbs);
    mpfr_const_pi(x.get(), MPFR_RNDN);
    mpfr_d_div(x.get(), 0x1p-65, x.get(), MPFR_RNDN);
    std::printf("\n/// The binary fraction 2^-64 / (2 pi), 32 bits at a time.\n"
                "inline constexpr unsigned turns_per_radian[] = {");
    for (int i = 0; i < limbs; ++i) {
        mpfr_mul_2si(x.get(), x.get(), 32, MPFR_RNDN);
        std::printf("%s0x%08lx,", i % 7 == 0 ? "\n    " : " ", mpfr_get_ui(x.get(), MPFR_RNDZ));
        mpfr_frac(x.get(), x.get(), MPFR_RNDN);
    }
    std::printf("\n};\n");
}

} // namespace

int main() {
    tables::open_header("Constants to more than one word.", "constants");
    std::printf("\n/// Each is the nearest T, and what that leaves.\n"
                "template <class T>\nstruct constants;\n");
    print_constants<double>("double");
    print_constants<float>("float");
    print_turns_per_radian();
    tables::close_header();
}
