#!/usr/bin/env bash
# usage: consume.sh WAY VERSION
# Gets the library in one WAY, then builds and runs a program with it in a temporary folder.
set -euo pipefail
way=$1 version=$2
root=$(cd "$(dirname "$0")/../../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset CXXFLAGS CMAKE_BUILD_TYPE DESTDIR GIT_DIR GIT_INDEX_FILE GIT_WORK_TREE

mkdir source
cp -R "$root"/{.cmake,CMakeLists.txt,LICENSE,bench,examples,include,tests} source
cp -R source/tests/package/consumers/project project

fail() {
    echo "$way: $*" >&2
    exit 1
}

# As on a machine with CMake alone: there is no compiler, and no library can be found.
configure_library() {
    CC=false CXX=false cmake -S source -B library -Werror=dev --no-warn-unused-cli \
        -DCMAKE_FIND_ROOT_PATH="$scratch/nothing" \
        -DCMAKE_FIND_ROOT_PATH_MODE_{PACKAGE,LIBRARY,INCLUDE}=ONLY
}

install_and_move() {
    configure_library
    cmake --install library --prefix "$scratch/installed" >/dev/null
    mv installed moved
    rm -r source library
}

package() {
    configure_library
    (cd library && cpack -G "$1" -B "$scratch")
    rm -r source library
}

build_with_cmake() {
    cmake -S project -B build -DVERSION="$version" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON "$@"
    cmake --build build
    mv build/consumer .

    local commands expected="^[^ ]+ +(-I|-isystem )$scratch/[^ ]+ +-std=c\+\+17 -o [^ ]+ -c [^ ]+$"
    commands=$(sed -n 's/^ *"command": "\(.*\)",$/\1/p' build/compile_commands.json)
    [[ $commands =~ $expected ]] || fail "more than the include path and C++17: $commands"
    [[ $(cd build && ctest -N) == *"Total Tests: 0"* ]] || fail "our tests joined the project's"
    cmake --install build --prefix "$scratch/own"
    [[ ! -e own ]] || fail "our files joined the project's install"

    # The same program in the compiled mode, as a Debug build.
    [[ $way != tarball && $way != deb ]] || return 0
    [[ -z $(find build -name 'libanomalia*') ]] || fail "the library was built, but nothing links it"
    cmake -S project -B debug -DVERSION="$version" -DCMAKE_BUILD_TYPE=Debug -DMODE=compiled "$@" \
        ${PREBUILT:+-DCMAKE_CXX_COMPILER_LAUNCHER="$root/tests/package/prebuilt.sh"}
    cmake --build debug
    nm -u "$(find debug -name main.cpp.o)" | grep -q '6linked' || fail "the library is not used"
    debug/consumer >/dev/null || fail "the compiled mode got a wrong root"
    local linked
    linked=$(nm -C debug/consumer | grep -oE 'linked<[^,]+|linked_reader' | sed 's/.*:://' | sort -u)
    [[ $linked == solve_kepler ]] || fail "it calls only solve_kepler, but links: $linked"
}

build_by_hand() {
    "${CXX:-c++}" -std=c++17 -Wall -Wextra -Werror "$@" project/main.cpp -o consumer
}

case $way in
find_package)
    install_and_move
    build_with_cmake -DCMAKE_PREFIX_PATH="$scratch/moved"
    ;;
fetch_content)
    export GIT_CONFIG_GLOBAL=/dev/null
    git -C source init -q -b main
    git -C source add .
    git -C source -c user.name=test -c user.email=test@example.invalid commit -q -m "The library"
    build_with_cmake -DGIT_URL="file://$scratch/source"
    ;;
add_subdirectory)
    build_with_cmake -DSUBDIRECTORY="$scratch/source"
    ;;
pkg_config)
    install_and_move
    export PKG_CONFIG_PATH=$scratch/moved/share/pkgconfig
    pkg-config --exact-version="$version" anomalia || fail "wrong version"
    read -ra flags < <(pkg-config --cflags --libs anomalia)
    [[ ${#flags[@]} == 1 && ${flags[0]} == "-I$scratch/moved/"* ]] || fail "flags: ${flags[*]}"
    build_by_hand "${flags[@]}"
    ;;
tarball)
    package TGZ
    tar -xzf "anomalia-$version.tar.gz"
    build_with_cmake -DCMAKE_PREFIX_PATH="$scratch/anomalia-$version"
    ;;
deb)
    package DEB
    deb=libanomalia-dev_${version}_all.deb
    [[ $(dpkg-deb --field "$deb" Version) == "$version" ]] || fail "wrong version"
    [[ -z $(dpkg-deb --field "$deb" Depends) ]] || fail "the package has dependencies"
    dpkg-deb --extract "$deb" unpacked
    build_with_cmake -DCMAKE_PREFIX_PATH="$scratch/unpacked/usr"
    ;;
single_header)
    cmake -D OUTPUT=single/anomalia/anomalia.hpp -P source/.cmake/single_header.cmake
    rm -r source
    build_by_hand -Isingle
    ;;
*)
    fail "no such way"
    ;;
esac

printed=$(./consumer) || fail "the program got a wrong root"
[[ $printed == "$version $version" ]] || fail "the macros say $printed, but CMake says $version"
