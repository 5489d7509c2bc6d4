// The floating-point types of C++23. Those with the format of float or double must get their
// kernels.
#include <anomalia/batch.hpp>

#if defined(__STDCPP_FLOAT128_T__)
#include <cstdio>
#include <stdfloat>
#include <vector>

namespace {

template <class Fixed, class T>
bool acts_as() {
    std::vector<T> M(100), E = M;
    for (std::size_t i = 0; i < M.size(); ++i) {
        M[i] = static_cast<T>(i) / 8;
    }
    const std::vector<Fixed> fixed_M(M.begin(), M.end());
    std::vector<Fixed> fixed_E = fixed_M;
    anomalia::solve_kepler(T(0.875), M, E);
    anomalia::solve_kepler(Fixed(0.875), fixed_M, fixed_E);
    bool same = true;
    for (std::size_t i = 0; i < M.size(); ++i) {
        same = same && fixed_E[i] == E[i] &&
               anomalia::true_anomaly(Fixed(0.875), fixed_M[i]) ==
                   anomalia::true_anomaly(T(0.875), M[i]);
    }
    return same && std::is_same_v<decltype(anomalia::solve_kepler(Fixed(), Fixed())), Fixed>;
}

/// Within 4 ulp of a value from mpmath between 1 and 2.
bool is_near(std::float128_t found, std::float128_t truth) {
    return found - truth <= 0x1p-110F128 && truth - found <= 0x1p-110F128;
}

} // namespace

int main() {
    const bool passed[] = {acts_as<std::float32_t, float>(), acts_as<std::float64_t, double>(),
                           is_near(anomalia::solve_kepler(0.5F128, 1.0F128),
                                   1.4987011335178483140579854972562399016F128),
                           is_near(anomalia::solve_kepler(2.0F128, 3.0F128),
                                   1.5628461840589299004562440378055604796F128),
                           is_near(anomalia::true_anomaly(0.25F128, 1.0F128),
                                   1.4852194292415012874988550990795141702F128)};
    int failed = 0;
    for (const bool& each : passed) {
        failed += each ? 0 : std::printf("Check %td failed.\n", &each - passed) > 0;
    }
    return failed;
}
#else
int main() {
    return 1; // this compiler lacks the types
}
#endif
