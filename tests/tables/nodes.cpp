// Prints detail/tables/nodes.hpp.
#include "header.hpp"
#include "support/real.hpp"

int main() {
    const int per_radian = 64;
    tables::open_header("sin x in two words, and 1 - cos x, at evenly spaced x from 0 to pi.",
                        "nodes");
    std::printf("\n/// S is a multiple of 2^-52, so that a short number adds to it exactly.\n"
                "struct node {\n    double S, S_lo, versine;\n};\n\n"
                "inline constexpr int nodes_per_radian = %d;\n"
                "inline constexpr node nodes[] = {\n",
                per_radian);
    for (int j = 0; j <= oracle::pi() * per_radian + 1; ++j) {
        const oracle::real x = oracle::real(j) / per_radian;
        const auto S = static_cast<double>(ldexp(round(ldexp(sin(x), 52)), -52));
        std::printf("    {%a, %a, %a},\n", S, static_cast<double>(sin(x) - S),
                    static_cast<double>(1 - cos(x)));
    }
    std::printf("};\n");
    tables::close_header();
}
