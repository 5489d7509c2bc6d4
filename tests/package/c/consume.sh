#!/usr/bin/env bash
# usage: consume.sh find_package|add_subdirectory
# Builds and runs a project that has only C, in a temporary folder. PREBUILT may list objects of
# the library: see prebuilt.sh.
set -euo pipefail
root=$(cd "$(dirname "$0")/../../.." && pwd)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset CXXFLAGS CMAKE_BUILD_TYPE DESTDIR

mkdir source project
cp -R "$root"/{.cmake,CMakeLists.txt,LICENSE,include} source
cp "$root"/tests/package/c/{main,calls}.c project
cat >project/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.21)
project(consumer LANGUAGES C)
if(SUBDIRECTORY)
  add_subdirectory(${SUBDIRECTORY} anomalia)
else()
  find_package(anomalia REQUIRED)
  find_package(anomalia REQUIRED)
endif()

add_executable(direct EXCLUDE_FROM_ALL main.c calls.c)
target_link_libraries(direct PRIVATE anomalia::c)
foreach(kind STATIC SHARED)
  add_library(calls_${kind} ${kind} EXCLUDE_FROM_ALL calls.c)
  target_link_libraries(calls_${kind} PRIVATE anomalia::c)
  add_executable(through_${kind} EXCLUDE_FROM_ALL main.c)
  target_link_libraries(through_${kind} PRIVATE calls_${kind})
endforeach()
export(TARGETS calls_STATIC FILE calls.cmake)
END

options=(-DSUBDIRECTORY="$scratch/source")
if [[ $1 == find_package ]]; then
    CC=false CXX=false cmake -S source -B library
    cmake --install library --prefix installed >/dev/null
    mv installed moved
    rm -r source library
    options=(-DCMAKE_PREFIX_PATH="$scratch/moved")
fi
[[ -z ${PREBUILT-} ]] || options+=(-DCMAKE_CXX_COMPILER_LAUNCHER="$root/tests/package/prebuilt.sh")

cmake -S project -B build -Werror=dev "${options[@]}"
cmake --build build
if [[ -n $(find build -name 'anomalia.cpp.o') ]]; then
    echo "anomalia::c was built although nothing that was built links it" >&2
    exit 1
fi
for program in direct through_STATIC through_SHARED; do
    cmake --build build --target $program
    build/$program
done
