// An MPFR number with operators. It converts implicitly, and exactly, from every built-in number.
#pragma once

#include <mpfr.h>

#include <limits>
#include <type_traits>

namespace oracle {

class real {
public:
    /// Enough for 100 decimal digits after the cancellations near e = 1.
    static constexpr mpfr_prec_t precision = 512;

    real() : real(0) {}
    template <class T, std::enable_if_t<std::is_arithmetic_v<T>, int> = 0>
    real(T x) {
        mpfr_init2(value_, precision);
        if constexpr (std::is_same_v<T, int>) { // several times as fast
            mpfr_set_si(value_, x, MPFR_RNDN);
        } else {
            mpfr_set_ld(value_, static_cast<long double>(x), MPFR_RNDN);
        }
    }
    explicit real(const char* decimal) : real() { mpfr_set_str(value_, decimal, 10, MPFR_RNDN); }
    real(const real& other) : real() { mpfr_set(value_, other.value_, MPFR_RNDN); }
    real& operator=(const real& other) {
        if (this != &other) {
            mpfr_set(value_, other.value_, MPFR_RNDN);
        }
        return *this;
    }
    ~real() { mpfr_clear(value_); }

    mpfr_ptr get() { return value_; }
    mpfr_srcptr get() const { return value_; }

    explicit operator float() const { return mpfr_get_flt(value_, MPFR_RNDN); }
    explicit operator double() const { return mpfr_get_d(value_, MPFR_RNDN); }
    explicit operator long double() const { return mpfr_get_ld(value_, MPFR_RNDN); }

private:
    mpfr_t value_;
};

/// The result of an MPFR function, rounded to nearest.
template <class Function, class... Reals>
real call(Function function, const Reals&... x) {
    real result;
    function(result.get(), x.get()..., MPFR_RNDN);
    return result;
}

// clang-format off
inline real operator-(const real& a) { return call(mpfr_neg, a); }
inline real operator+(const real& a, const real& b) { return call(mpfr_add, a, b); }
inline real operator-(const real& a, const real& b) { return call(mpfr_sub, a, b); }
inline real operator*(const real& a, const real& b) { return call(mpfr_mul, a, b); }
inline real operator/(const real& a, const real& b) { return call(mpfr_div, a, b); }
inline bool operator<(const real& a, const real& b) { return mpfr_less_p(a.get(), b.get()) != 0; }
inline bool operator>(const real& a, const real& b) { return b < a; }
inline bool operator==(const real& a, const real& b) { return mpfr_equal_p(a.get(), b.get()) != 0; }
inline bool operator<=(const real& a, const real& b) { return a < b || a == b; }
inline real abs(const real& a) { return call(mpfr_abs, a); }
inline real sqrt(const real& a) { return call(mpfr_sqrt, a); }
inline real cbrt(const real& a) { return call(mpfr_cbrt, a); }
inline real log(const real& a) { return call(mpfr_log, a); }
inline real sin(const real& a) { return call(mpfr_sin, a); }
inline real cos(const real& a) { return call(mpfr_cos, a); }
inline real tan(const real& a) { return call(mpfr_tan, a); }
inline real atan(const real& a) { return call(mpfr_atan, a); }
inline real sinh(const real& a) { return call(mpfr_sinh, a); }
inline real cosh(const real& a) { return call(mpfr_cosh, a); }
inline real tanh(const real& a) { return call(mpfr_tanh, a); }
inline real asinh(const real& a) { return call(mpfr_asinh, a); }
inline real atanh(const real& a) { return call(mpfr_atanh, a); }
inline real round(const real& a) { return call(mpfr_rint, a); }
inline real min(const real& a, const real& b) { return call(mpfr_min, a, b); }
inline real max(const real& a, const real& b) { return call(mpfr_max, a, b); }
inline real atan2(const real& y, const real& x) { return call(mpfr_atan2, y, x); }
inline real pi() { return call(mpfr_const_pi); }
// clang-format on

inline real ldexp(real a, long exponent) {
    mpfr_mul_2si(a.get(), a.get(), exponent, MPFR_RNDN);
    return a;
}

} // namespace oracle
