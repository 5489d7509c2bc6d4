// Where three comets are: one on an ellipse, one on a parabola and one on a hyperbola.
#include <anomalia/orbit.hpp>

#include <cmath>
#include <cstdio>
#include <cstdlib>

namespace {

struct comet {
    const char* name;
    double q;  ///< perihelion distance, au
    double e;  ///< eccentricity
    double dt; ///< days from perihelion to the epoch
};

// Osculating elements from the 2021 comet list of NASA/JPL Solar System Dynamics. The planets are
// left out here, so these positions are no ephemeris.
constexpr double epoch = 2461041.5; // the Julian date of 2026 January 1
constexpr comet comets[] = {
    {"1P/Halley", 0.58597811, 0.96714291, 14574.10468},
    {"C/1743 X1", 0.222209, 1, 102938.1602},
    {"2I/Borisov", 2.00658189, 3.3562151, 2215.45493},
};

constexpr double mu = 0.01720209895 * 0.01720209895; // of the Sun, au^3 / day^2
constexpr double km_per_s = 149597870.7 / 86400;     // in 1 au / day
constexpr double degrees = 57.29577951308232;        // in 1 radian

void print_positions(double date) {
    std::printf("Julian date %.1f; x points to perihelion, in the plane of each orbit\n\n", date);
    std::printf("%-11s %10s %12s %12s %12s %9s %10s\n", "comet", "e", "x (au)", "y (au)", "r (au)",
                "v (km/s)", "nu (deg)");
    for (const comet& body : comets) {
        const auto state = anomalia::state_at(body.q, body.e, body.dt + (date - epoch), mu);
        std::printf("%-11s %10.8f %12.6f %12.6f %12.6f %9.4f %10.4f\n", body.name, body.e, state.x,
                    state.y, state.r, std::hypot(state.vx, state.vy) * km_per_s,
                    state.nu * degrees);
    }
}

} // namespace

int main(int argc, char** argv) {
    if (argc == 1) {
        print_positions(epoch);
        return 0;
    }
    char* end = nullptr;
    const double date = std::strtod(argv[1], &end);
    if (argc > 2 || end == argv[1] || *end != '\0' || !std::isfinite(date)) {
        std::fputs("usage: comets [julian_date]\n"
                   "Prints where three comets are at that date, by default 2461041.5.\n",
                   stderr);
        return 2;
    }
    print_positions(date);
}
