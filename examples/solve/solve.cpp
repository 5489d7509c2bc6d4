// Solves Kepler's equation from the command line.
#include <anomalia/checked.hpp>

#include <cstdio>
#include <cstdlib>
#include <stdexcept>
#include <string>

namespace {

double number(const std::string& name, const char* text) {
    char* end = nullptr;
    const double value = std::strtod(text, &end);
    if (end == text || *end != '\0') {
        throw std::invalid_argument(name + " = '" + text + "' is not a number");
    }
    return value;
}

} // namespace

// NOLINTNEXTLINE(bugprone-exception-escape): what is thrown is std::domain_error
int main(int argc, char** argv) {
    if (argc != 3) {
        std::fputs("usage: solve e M\n"
                   "Prints the E with M = E - e sin E (0 <= e <= 1) or M = e sinh E - E (e > 1).\n"
                   "Angles are radians. Try: solve 0.5 1\n",
                   stderr);
        return 2;
    }
    try {
        const double e = number("e", argv[1]), M = number("M", argv[2]);
        std::printf("%.17g\n", anomalia::checked::solve_kepler(e, M));
    } catch (const std::logic_error& error) {
        std::fprintf(stderr, "solve: %s\n", error.what());
        return 1;
    }
}
