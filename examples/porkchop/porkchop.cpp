// What it costs to go from Earth to Mars in 2020, for each pair of dates: a porkchop plot.
#include <anomalia/elements.hpp>
#include <anomalia/lambert.hpp>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <cstdio>
#include <cstring>
#include <vector>

namespace {

using vector = std::array<double, 3>;

constexpr double mu = 0.01720209895 * 0.01720209895; // of the Sun, au^3 / day^2
constexpr double km_per_s = 149597870.7 / 86400;     // in 1 au / day
constexpr double epoch = 2458849.5;                  // the Julian date of 2020 January 1

/// At the start of 2000, and its change in a century.
struct drifting {
    double value, rate;
    double at_epoch() const { return value + rate * (epoch - 2451545) / 36525; }
};

/// a is in au and the angles in degrees, about the ecliptic. The last three are longitudes.
struct planet {
    drifting a, e, i, mean, perihelion, node;
};

// Mean elements from E. M. Standish, "Keplerian Elements for Approximate Positions of the Major
// Planets" (NASA/JPL). "Earth" is the centre of Earth and Moon.
constexpr planet earth{{1.00000261, 0.00000562},   {0.01671123, -0.00004392},
                       {-0.00001531, -0.01294668}, {100.46457166, 35999.37244981},
                       {102.93768193, 0.32327364}, {0, 0}};
constexpr planet mars{{1.52371034, 0.00001847},   {0.09339410, 0.00007882},
                      {1.84969142, -0.00813131},  {-4.55343205, 19140.30268499},
                      {-23.94362959, 0.44441088}, {49.55953891, -0.29257343}};

struct track {
    std::vector<vector> r, v;
};

/// Where the planet is on each of those days after the epoch.
track track_of(const planet& body, const std::vector<double>& days) {
    constexpr double radians = 0.017453292519943295;
    const double node = body.node.at_epoch() * radians;
    const double perihelion = body.perihelion.at_epoch() * radians;
    const anomalia::keplerian_elements<double> elements{
        body.a.at_epoch(),           body.e.at_epoch(),
        body.i.at_epoch() * radians, node,
        perihelion - node,           body.mean.at_epoch() * radians - perihelion};
    std::vector<anomalia::state_vector<double>> states(days.size());
    anomalia::ephemeris(elements, days, mu, states);
    track found;
    for (const auto& [r, v] : states) {
        found.r.push_back(r);
        found.v.push_back(v);
    }
    return found;
}

double relative_speed(const vector& a, const vector& b) {
    return std::hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]) * km_per_s;
}

} // namespace

int main(int argc, char** argv) {
    const bool csv = argc == 2 && std::strcmp(argv[1], "--csv") == 0;
    if (argc > 1 && !csv) {
        std::fputs("usage: porkchop [--csv]\n"
                   "Prints the cheapest transfer from Earth to Mars in 2020, or every one.\n",
                   stderr);
        return 2;
    }
    std::vector<double> leave, arrive, dt;
    for (int first = 121; first <= 290; ++first) {  // 2020 May 1 to October 17
        for (int last = 305; last <= 760; ++last) { // 2020 November 1 to 2022 January 30
            leave.push_back(first);
            arrive.push_back(last);
            dt.push_back(last - first);
        }
    }
    const track from = track_of(earth, leave), to = track_of(mars, arrive);

    // The default route goes round the way the planets do.
    std::vector<anomalia::transfer<double>> transfers(dt.size());
    anomalia::solve_lambert(from.r, to.r, dt, mu, anomalia::route{}, transfers);

    std::vector<double> C3, at_mars; // C3 is the square of the speed with which Earth is left
    for (std::size_t k = 0; k < dt.size(); ++k) {
        C3.push_back(std::pow(relative_speed(transfers[k].v1, from.v[k]), 2));
        at_mars.push_back(relative_speed(transfers[k].v2, to.v[k]));
    }
    if (csv) {
        std::puts("leave,arrive,C3,speed_at_mars");
        for (std::size_t k = 0; k < dt.size(); ++k) {
            std::printf("%g,%g,%.4f,%.4f\n", leave[k], arrive[k], C3[k], at_mars[k]);
        }
        return 0;
    }
    const auto best = static_cast<std::size_t>(std::min_element(C3.begin(), C3.end()) - C3.begin());
    std::printf(
        "Of %zu transfers, the least C3 is %.2f km^2/s^2.\n"
        "It leaves %g days after 2020 January 1, takes %g days, and arrives at %.2f km/s.\n",
        dt.size(), C3[best], leave[best], dt[best], at_mars[best]);
}
