// The vectors' method on one double. It takes any orbit, so every slow case shares these two
// functions. They are out of line because each copy of them is slow to compile.

using one = lanes<double>;

template <class T>
ANOMALIA_INLINE T first(lanes<T> a) {
    return a.r[0];
}

template <int lambda>
ANOMALIA_NOINLINE double start_one(double e, double r) noexcept {
    return first(shorten(start<lambda>(distance_from_one<lambda>(one(e)).hi, one(r))));
}

template <want... Wanted>
ANOMALIA_INLINE results<double, Wanted...> first(results<one, Wanted...> found) {
    std::size_t k = 0;
    return {{(static_cast<void>(Wanted), first(found.at[k++]))...}};
}

template <int lambda, want... Wanted>
ANOMALIA_NOINLINE results<double, Wanted...> finish_one(one e, one M, two_word<one> r,
                                                        one E_c) noexcept {
    return first(finish<lambda, 5, Wanted...>(e, M, r, E_c));
}
