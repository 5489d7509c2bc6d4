# What the scripts in this folder share. Sourcing it moves to the top of the checkout.
# shellcheck shell=bash disable=SC2034
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

jobs=${JOBS:-$(getconf _NPROCESSORS_ONLN)}
strict=(-Wall -Wextra -Wpedantic -Wconversion -Wsign-conversion -Wshadow -Werror)

base_packages=(g++ cmake make libmpfr-dev)
test_packages=("${base_packages[@]}" catch2 libboost-dev libeigen3-dev libceres-dev libxtensor-dev
    libarmadillo-dev libgmp-dev git pkg-config python3 sollya gappa)
bench_packages=("${base_packages[@]}" libbenchmark-dev libnova-dev)
lint_packages=(clang clang-format clang-tidy flake8 mypy shellcheck python3-dev python3-numpy)
python_packages=(g++ pkg-config ninja-build python3-dev python3-numpy python3-mesonpy python3-pip
    python3-venv python3-pytest python3-{numba,dask,distributed,scipy,matplotlib,astropy,pandas,xarray})
arm_packages=(g++-aarch64-linux-gnu qemu-user)

# Installs those of the named Debian packages that are missing.
install_missing() {
    if ! command -v apt-get >/dev/null; then
        echo "There is no apt-get here, so install the equivalents of these yourself: $*"
        return
    fi
    local package missing=() as_root=()
    for package in $(printf '%s\n' "$@" | sort -u); do
        if [[ $(dpkg-query -Wf '${db:Status-Status}' "$package" 2>/dev/null) != installed* ]]; then
            missing+=("$package")
        fi
    done
    ((${#missing[@]})) || return 0

    echo "Installing the missing packages: ${missing[*]}"
    if ((EUID != 0)); then
        if ! command -v sudo >/dev/null; then
            echo "There is no sudo here. As root, run: apt-get install ${missing[*]}" >&2
            return 1
        fi
        as_root=(sudo)
    fi
    "${as_root[@]}" apt-get update -qq || echo "Going on with the package lists at hand."
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --no-install-recommends -o DPkg::Lock::Timeout=120 "${missing[@]}"
}

# Gold, where there is one, links the tests sooner than the default linker.
configure_tests() {
    LDFLAGS="${LDFLAGS-} $(! command -v ld.gold >/dev/null || echo -fuse-ld=gold)" cmake --preset test
}
