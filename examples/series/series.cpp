// Prints the Taylor series of E(e, M) about a base point.
#include <anomalia/series.hpp>

#include <cstdio>
#include <exception>
#include <sstream>
#include <stdexcept>
#include <string>

namespace {

template <class T>
T parse(const std::string& text, const char* expected) {
    std::istringstream stream(text);
    T value{};
    if (!(stream >> value) || !stream.eof()) {
        throw std::invalid_argument("'" + text + "' is not " + expected);
    }
    return value;
}

void print(const anomalia::taylor_series<double>& series) {
    const auto base = series.base();
    std::printf("E = sum of c (e - e_c)^k (M - M_c)^q\n");
    std::printf("e_c = %.17g, E_c = %.17g, M_c = %.17g\n\n", base.e, base.E, base.M);
    std::printf("%3s %3s  c\n", "k", "q");
    for (int n = 0; n <= series.order(); ++n) {
        for (int q = 0; q <= n; ++q) {
            if (series.underflows(n - q, q)) {
                std::printf("%3d %3d  underflows\n", n - q, q);
            } else if (const double c = series.coefficient(n - q, q); c != 0) {
                std::printf("%3d %3d % .17g\n", n - q, q, c);
            }
        }
    }
}

} // namespace

int main(int argc, char** argv) {
    if (argc != 4) {
        std::fputs("usage: series e_c E_c order\n"
                   "Prints the terms, other than 0, of the series of E(e, M) about the point with\n"
                   "eccentricity e_c and eccentric anomaly E_c (radians). Try: series 2 0 5\n",
                   stderr);
        return 2;
    }
    try {
        print({parse<double>(argv[1], "a finite number"), parse<double>(argv[2], "a finite number"),
               parse<int>(argv[3], "an order, which is a small whole number")});
    } catch (const std::exception& error) {
        std::fprintf(stderr, "series: %s\n", error.what());
        return 1;
    }
}
