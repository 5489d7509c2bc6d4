// The primitives for which compilers would branch, or call the library, on an x86-64 with FMA.

ANOMALIA_INLINE double fused(double a, double b, double c) {
    return __builtin_fma(a, b, c);
}

ANOMALIA_INLINE double square_root(double a) {
    __asm__("vsqrtsd %0, %0, %0" : "+x"(a));
    return a;
}

ANOMALIA_INLINE double nearest_integer(double a) {
    __asm__("vroundsd {$8, %0, %0, %0|%0, %0, %0, 8}" : "+x"(a));
    return a;
}

ANOMALIA_INLINE double smaller(double a, double b) {
    __asm__("vminsd {%2, %1, %0|%0, %1, %2}" : "=x"(a) : "x"(a), "x"(b));
    return a;
}

ANOMALIA_INLINE double chosen_if_less(double a, double b, double x, double y) {
    __asm__("vcmpltsd {%2, %1, %0|%0, %1, %2}" : "=x"(a) : "x"(a), "x"(b));
    __asm__("vblendvpd {%1, %2, %3, %0|%0, %3, %2, %1}" : "=x"(a) : "x"(a), "x"(x), "x"(y));
    return a;
}

ANOMALIA_INLINE double bits_in_common(double a, double b) {
    __asm__("vandpd {%2, %1, %0|%0, %1, %2}" : "=x"(a) : "x"(a), "x"(fence(b)));
    return a;
}

ANOMALIA_INLINE double flipped_by(double a, double b) {
    b = bits_in_common(b, bit_cast<double>(sign_bit<double>));
    __asm__("vxorpd {%2, %1, %0|%0, %1, %2}" : "=x"(a) : "x"(a), "x"(b));
    return a;
}
