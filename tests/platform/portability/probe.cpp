// usage: probe CASES TARGET
// Checks each call of calls.cpp on the file from write_cases: its error bound, NaN for bad input,
// no trap and no write to errno. It needs only the standard library, and works under -Ofast.
// If PROBE_ONLY is set, it checks only the calls whose names begin so. If PROBE_EVERY is n, it
// takes only every nth of the random rows.
#include "calls.hpp"
#include "cases.hpp"

#include "../../support/ulp.hpp"

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cfenv>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <limits>
#include <random>
#include <thread>
#include <type_traits>
#include <vector>

namespace {

using namespace portability;
using selection = std::vector<const row*>;

#if defined(__FAST_MATH__)
constexpr bool fast_math = true;
#else
constexpr bool fast_math = false;
#endif

template <class T>
double bound_of(const call<T>& f) {
    return fast_math && f.bound == 1 ? 2 : f.bound;
}

constexpr int trapped = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;
constexpr double endless = 1e300;

/// Where traps cannot be turned on, the exception flags alone tell.
void set_traps([[maybe_unused]] bool on) {
#if defined(__GLIBC__)
    on ? feenableexcept(trapped) : fedisableexcept(trapped);
#endif
}

/// The bits of |x|, read where -ffast-math cannot see.
std::uint64_t magnitude_bits(double x) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &x, sizeof bits);
    const volatile std::uint64_t stored = bits;
    return stored << 1 >> 1;
}

constexpr std::uint64_t infinity_bits = 0x7ffULL << 52;

/// The type that the rows for T were drawn in.
template <class T>
using drawn_t = std::conditional_t<std::is_same_v<T, float>, float, double>;

template <class T>
bool has_subnormal(const row& at, const truth& wanted) {
    using limits = std::numeric_limits<drawn_t<T>>;
    const auto subnormal = [](double x) {
        return magnitude_bits(x) != 0 && magnitude_bits(x) < magnitude_bits(limits::min());
    };
    return subnormal(at.e) || subnormal(at.angle) ||
           (wanted.words[0] != 0 && wanted.exponent < limits::min_exponent);
}

template <class T>
selection select(const call<T>& f, const std::vector<row>& rows, bool with_bad_input) {
    selection chosen;
    for (const row& at : rows) {
        const truth& wanted = at.of[f.result];
        const bool fits = wanted.kind == expect::number
                              ? f.takes == nullptr || f.takes(at.e, at.angle)
                              : wanted.kind == expect::not_a_number && with_bad_input && !f.takes;
        if (fits && at.digits == std::numeric_limits<drawn_t<T>>::digits &&
            !(fast_math && has_subnormal<T>(at, wanted))) {
            chosen.push_back(&at);
        }
    }
    return chosen;
}

/// In the units of f.bound. Endless for a NaN in place of a number, and the other way round.
template <class T>
double error_of(const call<T>& f, const row& at, T found) {
    using limits = std::numeric_limits<T>;
    const truth& wanted = at.of[f.result];
    const bool is_nan = magnitude_bits(static_cast<double>(found)) > infinity_bits;
    if (is_nan || wanted.kind == expect::not_a_number) {
        return is_nan && wanted.kind == expect::not_a_number ? 0 : endless;
    }

    int unit = static_cast<int>(
        support::ulp_exponent(wanted.exponent, limits::digits, limits::min_exponent));
    long double scale = 1;
    if (wanted.scale != 0) {
        scale = std::frexp(wanted.scale, &unit);
        unit += 1 - limits::digits;
    }
    volatile long double rest = std::ldexp(static_cast<long double>(found), -unit);
    for (const long double word : wanted.words) {
        rest = rest - std::ldexp(word, wanted.exponent - unit);
    }
    const long double allowed = std::ldexp(static_cast<long double>(f.tolerance), -unit);
    return static_cast<double>(std::min<long double>(std::abs(rest) / scale - allowed, endless));
}

struct outcome {
    double worst = 0;
    const row* at = nullptr;
    int raised = 0, errno_value = 0;
    std::uint64_t digest = 0; ///< of the results' bits
};

/// Runs f on the rows, in pieces of the lengths 1, 2, 3, ... times `piece`.
template <class T>
outcome run(const call<T>& f, const selection& rows, std::size_t piece, bool traps = false) {
    std::vector<T> e, angle, out(rows.size());
    for (const row* at : rows) {
        e.push_back(static_cast<T>(at->e));
        angle.push_back(static_cast<T>(at->angle));
    }

    outcome result;
    errno = 0;
    std::feclearexcept(FE_ALL_EXCEPT);
    set_traps(traps);
    for (std::size_t i = 0, n = piece; i < rows.size(); i += n, n += piece) {
        f.run(&e[i], &angle[i], &out[i], std::min(n, rows.size() - i));
    }
    set_traps(false);
    result.raised = std::fetestexcept(trapped);
    result.errno_value = errno;

    for (std::size_t i = 0; i < rows.size(); ++i) {
        result.digest = result.digest * 1000003 + magnitude_bits(static_cast<double>(out[i]));
        const double error = error_of(f, *rows[i], out[i]);
        if (result.at == nullptr || error > result.worst) {
            result.worst = error;
            result.at = rows[i];
        }
    }
    return result;
}

/// The first row that alone shows the fault, if there is one.
template <class T>
const row* culprit(const call<T>& f, const selection& rows, int outcome::*fault) {
    const auto found = std::find_if(rows.begin(), rows.end(),
                                    [&](const row* at) { return run(f, {at}, 1).*fault != 0; });
    return found == rows.end() ? nullptr : *found;
}

std::atomic<int> failures{0};

void fail(const char* type, const char* name, const char* fault, double amount, const row* at) {
    ++failures;
    std::printf("FAILED %s %s: %s %.4g", type, name, fault, amount);
    if (at != nullptr) {
        std::printf(" at (%a, %a)", at->e, at->angle);
    }
    std::printf("\n");
}

/// Returns the worst error.
template <class T>
double check(const char* type, const call<T>& f, const std::vector<row>& rows) {
    const selection valid = select(f, rows, false);
    if (valid.empty()) {
        fail(type, f.name, "cases:", 0, nullptr);
        return endless;
    }
    selection mixed = select(f, rows, true);
    std::shuffle(mixed.begin(), mixed.end(), std::mt19937(1));

    // Whole blocks of one conic; every short length; and both conics with bad input among them.
    const outcome whole = run(f, valid, valid.size()), pieces = run(f, valid, 1);
    const outcome shuffled = run(f, mixed, 1);
    const outcome worst = std::max({whole, pieces, shuffled},
                                   [](const auto& a, const auto& b) { return a.worst < b.worst; });
    if (worst.worst > bound_of(f)) {
        fail(type, f.name, worst.worst < endless ? "error" : "NaN wrongly, or none;", worst.worst,
             worst.at);
    }
    if (whole.digest != pieces.digest) {
        fail(type, f.name, "results change with the length of the array;", 0, nullptr);
    }
    if (const int value = whole.errno_value | pieces.errno_value | shuffled.errno_value) {
        fail(type, f.name, "errno", value, culprit(f, mixed, &outcome::errno_value));
    }

    // -ffast-math tells the compiler that nothing traps.
    if constexpr (!fast_math) {
        if (const int raised = whole.raised | pieces.raised) {
            fail(type, f.name, "exception flags", raised, culprit(f, valid, &outcome::raised));
        } else {
            run(f, valid, 1, true);
        }
    }
    return worst.worst;
}

template <class T>
std::vector<call<T>> chosen_calls() {
    const char* prefix = std::getenv("PROBE_ONLY");
    std::vector<call<T>> chosen;
    for (const call<T>* f : calls<T>().of_part) {
        for (; f != nullptr && f->name != nullptr; ++f) {
            if (prefix == nullptr || std::strncmp(f->name, prefix, std::strlen(prefix)) == 0) {
                chosen.push_back(*f);
            }
        }
    }
    return chosen;
}

template <class T>
void check_all(const char* type, const std::vector<row>& rows) {
    const std::vector<call<T>> chosen = chosen_calls<T>();
    double worst_root = 0;
    for (const call<T>& f : chosen) {
        const double error = check(type, f, rows);
        if (std::strstr(f.name, "solve_kepler") != nullptr) {
            worst_root = std::max(worst_root, error);
        }
    }
    if (!chosen.empty()) {
        std::printf("%s, %s: %zu calls", simd_target(), type, chosen.size());
        std::printf(worst_root > 0 ? ", worst ulp of E %.3g\n" : "\n", worst_root);
    }
}

/// The library's first calls, from several threads at once.
void check_in_threads(const std::vector<row>& rows) {
    const auto first_calls = [&] {
        for (const call<double>& f : chosen_calls<double>()) {
            selection few = select(f, rows, false);
            few.resize(std::min<std::size_t>(few.size(), 40));
            const outcome found = run(f, few, few.size());
            if (found.worst > bound_of(f)) {
                fail("double", f.name, "in threads, error", found.worst, found.at);
            }
            if (found.errno_value != 0) {
                fail("double", f.name, "in threads, errno", found.errno_value, nullptr);
            }
            if (!fast_math && found.raised != 0) {
                fail("double", f.name, "in threads, exception flags", found.raised, nullptr);
            }
        }
    };
    std::thread threads[4];
    for (std::thread& thread : threads) {
        thread = std::thread(first_calls);
    }
    for (std::thread& thread : threads) {
        thread.join();
    }
}

std::vector<row> read_rows(const char* path) {
    const char* every = std::getenv("PROBE_EVERY");
    const int step = every != nullptr ? std::max(std::atoi(every), 1) : 1;
    std::vector<row> rows;
    if (std::FILE* file = std::fopen(path, "rb")) {
        for (row at{}; std::fread(&at, sizeof at, 1, file) == 1;) {
            if (at.number % step == 0) {
                rows.push_back(at);
            }
        }
        std::fclose(file);
    }
    return rows;
}

} // namespace

int main(int argc, char** argv) {
    const std::vector<row> rows = read_rows(argc == 3 ? argv[1] : "");
    if (rows.empty() || (chosen_calls<float>().empty() && chosen_calls<double>().empty())) {
        std::fputs("usage: probe CASES TARGET, with the file CASES from write_cases\n", stderr);
        return 2;
    }
    std::setvbuf(stdout, nullptr, _IONBF, 0);

    check_in_threads(rows);
    if (std::strcmp(simd_target(), argv[2]) != 0) {
        std::printf("FAILED: the target is %s, not %s\n", simd_target(), argv[2]);
        return 1;
    }
    check_all<float>("float", rows);
    check_all<double>("double", rows);
    check_all<long double>("long double", rows);
    return failures == 0 ? 0 : 1;
}
