// The primitives for which compilers would branch, or call the library, on an x86-64 with FMA.

ANOMALIA_INLINE double fused(double a, double b, double c) {
    return __builtin_fma(a, b, c);
}

ANOMALIA_INLINE double square_root(double a) {
    __asm__("vsqrtsd {%1, %1, %0|%0, %1, %1}" : "=x"(a) : "x"(a));
    return a;
}

ANOMALIA_INLINE double nearest_integer(double a) {
    __asm__("vroundsd {$8, %1, %1, %0|%0, %1, %1, 8}" : "=x"(a) : "x"(a));
    return a;
}

ANOMALIA_INLINE double chosen_if_less(double a, double b, double x, double y) {
    __asm__("vcmpltsd {%2, %1, %0|%0, %1, %2}" : "=x"(a) : "x"(a), "x"(b));
    __asm__("vblendvpd {%1, %2, %3, %0|%0, %3, %2, %1}" : "=x"(a) : "x"(a), "x"(x), "x"(y));
    return a;
}

ANOMALIA_INLINE double masked(double a, std::uint64_t bits) {
    using pair = std::uint64_t __attribute__((vector_size(16)));
    __asm__("vandpd {%2, %1, %0|%0, %1, %2}" : "=x"(a) : "x"(a), "xm"(pair{bits, 0}));
    return a;
}

ANOMALIA_INLINE double flipped_by(double a, double b) {
    __asm__("vxorpd {%2, %1, %0|%0, %1, %2}" : "=x"(a) : "x"(a), "x"(masked(b, sign_bit<double>)));
    return a;
}
