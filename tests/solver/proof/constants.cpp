// Prints, as JSON, every constant of the library on which prove.py's bounds depend.
#include <anomalia/detail/target/scalar.hpp>

#include <cstddef>
#include <cstdio>
#include <initializer_list>
#include <type_traits>

namespace anomalia::ANOMALIA_DETAIL::general {

#include <anomalia/detail/solver/enclose.inl>

template <class Numbers>
void print_list(const char* name, const Numbers& numbers) {
    std::printf(R"("%s": )", name);
    char before = '[';
    for (const double x : numbers) {
        std::printf("%c%.17g", before, x);
        before = ',';
    }
    std::printf("],\n");
}

template <class N, int Bits>
void print_series(const char* name) {
    constexpr double reach = half_turn_reach / 100.0;
    std::printf(R"({"name": "%s", "fine": %d, "terms": %d, "P_per_z": %.17g})", name,
                stumpff_terms(3, reach, Bits - N::digits), stumpff_terms(3, reach, Bits),
                error_bounds<N>::template P_per_z<Bits>);
}

template <class T>
void print_format() {
    using N = lanes<T>;
    using bound = error_bounds<N>;
    std::printf(R"({"digits": %d, "reach": %.17g, "ellipse": %.17g, "hyperbola": %.17g,
                    "turn": %.17g, "fused_turn": %.17g,
                    "node": %.17g, "least_slope": %.17g, "ellipse_step": %.17g,
                    "hyperbola_step": %.17g,
                    "past_second": %.17g, "past_fourth": %.17g, "largest_t": %.17g,)",
                N::digits, bound::reach, bound::ellipse, bound::hyperbola, bound::turn,
                bound::fused_turn, bound::node, bound::least_slope, bound::ellipse_step,
                bound::hyperbola_step, bound::past_second, bound::past_fourth, bound::largest_t);
    print_list("pi", constants_of<N>().pi);
    print_list("inverse_factorial", constants_of<N>().inverse_factorial);
    print_list("R", conic_fits<T, 1>::R());
    std::printf(R"("series": [)");
    print_series<N, bound::vector_bits>("vector");
    if constexpr (std::is_same_v<T, double>) {
        std::printf(",");
        print_series<N, bound::scalar_bits>("scalar");
        std::printf(R"(], "nodes_per_radian": %d, "nodes": )", nodes_per_radian);
        for (const node& each : nodes) {
            std::printf("%c[%.17g, %.17g, %.17g]\n", &each == nodes ? '[' : ',', each.S, each.S_lo,
                        each.versine);
        }
    }
    std::printf("]}\n");
}

} // namespace anomalia::ANOMALIA_DETAIL::general

int main() {
    std::printf("[");
    anomalia::detail::general::print_format<double>();
    std::printf(",");
    anomalia::detail::general::print_format<float>();
    std::printf("]\n");
}
