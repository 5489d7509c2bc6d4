// Built without exceptions, this must print the library's message and abort.
#include <anomalia/checked.hpp>

int main() { // NOLINT(bugprone-exception-escape)
    return anomalia::checked::solve_kepler(-0.5, 1.0) > 0 ? 0 : 1;
}
