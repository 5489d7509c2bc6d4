// Prints detail/math/tables/polynomials.hpp.
#include "header.hpp"
#include "least_squares.hpp"

#include <functional>

namespace {

using oracle::real;
using function = std::function<real(const real&)>;

// Prints the polynomial that is closest to f on [low, high], with errors measured in `unit`s.
template <class T>
void print_fit(const char* name, int terms, const real& low, const real& high, const function& f,
               const function& unit) {
    const int points = 200;
    std::vector<tables::condition> conditions;
    for (int i = 0; i < points; ++i) {
        const real x = tables::chebyshev_point(low, high, i, points);
        tables::condition row{{1 / unit(x)}, f(x) / unit(x)};
        for (int j = 1; j < terms; ++j) {
            row.basis.push_back(row.basis.back() * x);
        }
        conditions.push_back(row);
    }
    const std::vector<T> c = tables::least_squares<T>(conditions);

    real worst;
    for (const tables::condition& row : conditions) {
        real error = row.target;
        for (std::size_t j = 0; j < c.size(); ++j) {
            error = error - row.basis[j] * c[j];
        }
        worst = max(worst, abs(error));
    }
    const bool single = sizeof(T) == sizeof(float);
    std::printf("    ANOMALIA_INLINE static const auto& %s() { // error %.1e\n"
                "        static constexpr %s c[] = {",
                name, static_cast<double>(worst), single ? "float" : "double");
    for (std::size_t j = 0; j < c.size(); ++j) {
        std::printf("%s%a%s,", j % 3 == 0 ? "\n            " : " ", static_cast<double>(c[j]),
                    single ? "f" : "");
    }
    std::printf("\n        };\n        return c;\n    }\n");
}

const double z_max = 9.92;

real excess(int lambda, const real& z) {
    const real E = sqrt(z);
    return lambda > 0 ? 1 - sin(E) / E : sinh(E) / E - 1;
}

real versine(int lambda, const real& z) {
    return lambda > 0 ? 1 - cos(sqrt(z)) : cosh(sqrt(z)) - 1;
}

template <class T>
void print_R(const char* name, int lambda, int terms) {
    const auto R = [=](const real& z) { return versine(lambda, z) / z; };
    print_fit<T>(name, terms, 0, z_max, R, R);
}

template <class T>
void print_conic(const char* type, int lambda, int Q_terms, int R_terms) {
    std::printf("\ntemplate <>\nstruct conic_fits<%s, %d> {\n", type, lambda);
    print_fit<T>(
        "Q", Q_terms, 0, z_max,
        [=](const real& z) { return (excess(lambda, z) / z - real(1) / 6) / z; },
        [=](const real& z) { return versine(lambda, z) / (z * z); });
    print_R<T>("R", lambda, R_terms);
    std::printf("};\n");
}

void print_rough() {
    std::printf("\n/// For the starter: 1 - sin E / E = z P(z) and 1 - cos E = z R(z), and\n"
                "/// log(1 + t) = t log(t) for -1/4 <= t <= 1/2.\n"
                "struct rough_fits {\n");
    print_fit<float>(
        "P", 5, 0, z_max, [](const real& z) { return excess(1, z) / z; },
        [](const real& z) { return versine(1, z) / z; });
    print_R<float>("R", 1, 3);
    print_fit<float>(
        "log", 6, -0.25, 0.5, [](const real& t) { return log(1 + t) / t; },
        [](const real&) { return real(1); });
    std::printf("};\n");
}

template <class T>
void print_atan(const char* type, int terms, double z_min) {
    std::printf("\ntemplate <>\nstruct arctangent_fit<%s> {\n", type);
    print_fit<T>(
        "A", terms, z_min, 0.172,
        [](const real& z) {
            const real t = sqrt(abs(z));
            return ((z < 0 ? atanh(t) : atan(t)) / t - 1) / z;
        },
        [](const real& z) { return 1 / abs(z); });
    std::printf("};\n");
}

} // namespace

int main() {
    tables::open_header("Polynomial fits, lowest power first.", "polynomials");
    std::printf("\n/// For z = E^2 <= 9.92: |1 - S/E| = z/6 + z^2 Q(z) and |1 - C| = z R(z).\n"
                "/// The errors are those of the two sums, relative to |1 - C|.\n"
                "template <class T, int lambda>\nstruct conic_fits;\n");
    print_conic<double>("double", 1, 9, 10);
    print_conic<double>("double", -1, 9, 10);
    print_conic<float>("float", 1, 5, 6);
    print_conic<float>("float", -1, 5, 6);
    print_rough();
    std::printf(
        "\n/// atan t = t + t^3 A(t^2) for |t| <= tan(pi/8), and in double for t^2 >= -0.045,\n"
        "/// where it gives atanh. The error is relative to t.\n"
        "template <class T>\nstruct arctangent_fit;\n");
    print_atan<double>("double", 12, -0.045);
    print_atan<float>("float", 5, 0);
    tables::close_header();
}
