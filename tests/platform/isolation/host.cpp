// usage: host NAME...          for parts linked into this program
//        host PLUGIN.so...     each of which is loaded; all but the first must then work
#include "part.hpp"

#include <dlfcn.h>

#include <cstdio>
#include <string>
#include <vector>

namespace {

bool report(bool passed, const std::string& what) {
    std::printf("%s: %s\n", what.c_str(), passed ? "right" : "WRONG");
    return passed;
}

const part* find(void* where, const std::string& name) {
    return static_cast<const part*>(dlsym(where, name.c_str()));
}

bool check_plugins(const std::vector<std::string>& paths) {
    bool passed = true;
    for (const std::string& path : paths) {
        void* plugin = dlopen(path.c_str(), RTLD_NOW | RTLD_GLOBAL);
        const part* found = plugin != nullptr ? find(plugin, "plugin") : nullptr;
        passed &= report(found != nullptr && (path == paths[0] || found->works()), path);
    }
    return passed;
}

bool check_parts(const std::vector<std::string>& names) {
    bool passed = true;
    for (const std::string& name : names) {
        const part& maker = *find(RTLD_DEFAULT, name);
        passed &= report(maker.works(), name);
        for (const std::string& other : names) {
            const part& user = *find(RTLD_DEFAULT, other);
            passed &= report(user.accepts(maker.make_series(), maker.make_spline()),
                             "  its objects in " + other);
        }
    }
    return passed;
}

} // namespace

int main(int argc, char** argv) { // NOLINT(bugprone-exception-escape)
    const std::vector<std::string> names(argv + 1, argv + argc);
    const bool plugins = names.at(0).find(".so") != std::string::npos;
    return (plugins ? check_plugins(names) : check_parts(names)) ? 0 : 1;
}
