// Prints detail/solver/tables/nodes.hpp.
#include "header.hpp"
#include "support/real.hpp"

namespace {

using oracle::real;
constexpr int per_radian = 64;

void print_nodes(const char* name, int lambda, const real& end) {
    std::printf("inline constexpr node %s[] = {\n", name);
    for (int j = 0; j <= end * per_radian + 1; ++j) {
        const real x = real(j) / per_radian, sine = lambda > 0 ? sin(x) : sinh(x);
        const long bits = sine <= 1 ? 52 : 47;
        const auto S = static_cast<double>(ldexp(round(ldexp(sine, bits)), -bits));
        std::printf("    {%a, %a, %a},\n", S, static_cast<double>(sine - S),
                    static_cast<double>(lambda > 0 ? 1 - cos(x) : cosh(x) - 1));
    }
    std::printf("};\n");
}

} // namespace

int main() {
    tables::open_header(
        "S in two words, and |1 - C|, at evenly spaced E as far as the patches reach.", "nodes");
    std::printf("\n/// S is a multiple of 2^-52, or past 1 of 2^-47, so that a short number adds "
                "to it exactly.\n"
                "struct node {\n    double S, S_lo, versine;\n};\n\n"
                "inline constexpr int nodes_per_radian = %d;\n",
                per_radian);
    print_nodes("nodes", 1, oracle::pi());
    print_nodes("hyperbolic_nodes", -1, 4.18); // the root at e = 1 and M = 28 is 4.163
    tables::close_header();
}
