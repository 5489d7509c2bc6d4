// One copy of part.cpp, in a program or a plugin that holds others built differently.
#pragma once

#include <anomalia/series.hpp>
#include <anomalia/spline.hpp>

struct part {
    /// Whether its scalar and batch calls are right.
    bool (*works)();

    anomalia::taylor_series<double> (*make_series)();
    anomalia::bivariate_spline<double> (*make_spline)();

    /// Whether these objects, which any part may have made, give the right root.
    bool (*accepts)(const anomalia::taylor_series<double>&,
                    const anomalia::bivariate_spline<double>&);
};
