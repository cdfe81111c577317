#!/usr/bin/env bash
# Builds u90 with CMake, after installing the Debian packages that are missing.
set -euo pipefail

usage() {
    cat <<'END'
Usage: ./build.sh [COMMAND]

  (none)           build build/u90, and the panel
  run              build, then run the payroll example
  test [OPTION]... build, then run the tests; the options go to ctest
  package          build a Debian package in build/
  packages SET...  only install what is missing of: build, panel, test, package, lint

U90_PANEL=OFF leaves out the panel and its packages.
END
}

packages_of() {
    case $1 in
    build) echo gcc libc6-dev make cmake pkg-config libelf-dev libjansson-dev libedit-dev \
        zlib1g-dev libbz2-dev ;;
    panel) [[ ${U90_PANEL:-ON} == OFF ]] ||
        echo libsdl2-dev libsdl2-ttf-dev libpng-dev fonts-dejavu-core ;;
    test) echo check python3 python3-jsonschema binutils-s390x-linux-gnu hercules
        [[ ${U90_PANEL:-ON} == OFF ]] || echo xvfb xauth xdotool ;;
    package) echo dpkg-dev file ;;
    lint) echo clang libclang-rt-dev clang-format clang-tidy ;;
    *) echo "build.sh: there is no set of packages called '$1'" >&2; return 2 ;;
    esac
}

is_installed() {
    [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]
}

apt_install() {
    local as_root=()
    ((EUID == 0)) || as_root=(sudo)
    "${as_root[@]}" apt-get -qq update || true
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq --no-install-recommends install \
        "$@" >/dev/null
}

# The network is touched only if something is missing. If that cannot be installed, the build is
# tried all the same: it may be there in another form, or be optional.
install_packages() {
    local set package wanted='' missing=()
    for set in "$@"; do
        wanted+=" $(packages_of "$set")"
    done
    for package in $wanted; do
        is_installed "$package" || missing+=("$package")
    done
    if ((${#missing[@]} == 0)); then
        return
    elif ! command -v apt-get >/dev/null; then
        echo "build.sh: u90 needs your system's equivalents of these Debian packages: ${missing[*]}"
    else
        echo "build.sh: installing, which may take a few minutes: ${missing[*]}"
        apt_install "${missing[@]}" ||
            echo "build.sh: that failed; as root, run: apt-get install ${missing[*]}"
    fi
}

# The first argument says whether the tests are needed. Once they are set up, they stay so.
build() {
    local options=(-DU90_PANEL="${U90_PANEL:-ON}" -DCMAKE_TARGET_MESSAGES=OFF)
    if [[ $1 == ON || ! -f build/CMakeCache.txt ]]; then
        options+=(-DU90_TESTS="$1")
    fi
    cmake -S . -B build --log-level=NOTICE "${options[@]}"
    cmake --build build --parallel "$(nproc)"
}

cd "$(dirname "$(readlink -f "$0")")"
# Standard output is kept for the example's report and the tests' results.
case ${1:-build} in
build)
    { install_packages build panel; build OFF; } >&2
    ;;
run)
    { install_packages build panel; build OFF; } >&2
    exec build/u90 run roms/examples/payroll.asm --reader roms/examples/payroll.cards --stats "${@:2}"
    ;;
test)
    { install_packages build panel test; build ON; } >&2
    cd build
    exec ctest --parallel "$(nproc)" --output-on-failure "${@:2}"
    ;;
package)
    { install_packages build panel package; build OFF; } >&2
    cd build
    exec cpack
    ;;
packages)
    install_packages "${@:2}" >&2
    ;;
-h | --help | help)
    usage
    ;;
*)
    usage >&2
    exit 2
    ;;
esac
