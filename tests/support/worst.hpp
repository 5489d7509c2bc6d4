// The largest error of each quantity over many inputs.
#pragma once

#include "catch.hpp"
#include "oracle.hpp"

#include <cerrno>
#include <cfenv>
#include <cmath>
#include <cstdio>
#include <initializer_list>
#include <map>
#include <string>

namespace support {

class worst_errors {
public:
    /// The inputs that the next errors belong to.
    void at(std::initializer_list<oracle::real> inputs) {
        inputs_.clear();
        for (const oracle::real& input : inputs) {
            char text[80];
            mpfr_snprintf(text, sizeof text, " %Ra", input.get());
            inputs_ += text;
        }
    }

    /// A NaN counts as the largest error.
    void add(const std::string& quantity, double error, double bound) {
        entry& worst = entries_[quantity];
        if (!(error <= worst.error) && !std::isnan(worst.error)) {
            worst = {error, bound, inputs_};
        }
    }

    /// The result of `call`, which must neither write errno nor raise an exception that traps.
    template <class Call>
    auto quietly(Call call) {
        errno = 0;
        std::feclearexcept(FE_ALL_EXCEPT);
        auto result = call();
        const int raised = std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
        const int written = errno;
        add("exceptions", raised, 0);
        add("errno", written, 0);
        return result;
    }

    void check() const {
        CHECK(!entries_.empty());
        for (const auto& [quantity, worst] : entries_) {
            INFO(quantity + " at" + worst.inputs);
            CHECK(worst.error <= worst.bound);
        }
    }

    /// Prints the errors under the name of the test, and checks them.
    void report() const {
        std::printf("%s\n", Catch::getResultCapture().getCurrentTestName().c_str());
        for (const auto& [quantity, worst] : entries_) {
            std::printf("  %-22s %6.2f at%s\n", quantity.c_str(), worst.error,
                        worst.inputs.c_str());
        }
        check();
    }

    worst_errors without(const std::string& quantity) const {
        worst_errors rest = *this;
        rest.entries_.erase(quantity);
        return rest;
    }

private:
    struct entry {
        double error = 0, bound = 0;
        std::string inputs;
    };
    std::map<std::string, entry> entries_;
    std::string inputs_;
};

} // namespace support
