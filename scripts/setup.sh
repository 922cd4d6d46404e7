# shellcheck shell=sh
# Set-up shared by the scripts beside this file, which set $root first. All that it prints goes to standard error.

jobs=$(getconf _NPROCESSORS_ONLN)

has_header() {
    printf '#if !__has_include(<%s>)\n#error\n#endif\n' "$1" | "${CXX:-c++}" -E -x c++ - >/dev/null 2>&1
}

has_program() {
    command -v "$1" >/dev/null
}

# version_of SWIPL: such as 9.2.9
version_of() {
    "$1" --version | sed -n 's/^[^0-9]*\([0-9.]*\).*/\1/p'
}

# configured FOLDER NAME: a setting of the build in that folder, or nothing.
configured() {
    sed -n "s/^$2:[A-Z]*=//p" "$1/CMakeCache.txt" 2>/dev/null || true
}

# build_folder PLAIN: PLAIN belongs to the swipl that first built it, or else to the one on the PATH, and follows its
# upgrades. A Prolog of another version gets PLAIN-VERSION.
build_folder() {
    owner=$(configured "$1" SWIPL)
    [ -x "$owner" ] || owner=$(command -v swipl) || owner=$swipl
    if [ "$owner" = "$swipl" ] || [ "$(version_of "$owner")" = "$(version_of "$swipl")" ]; then
        echo "$1"
    else
        echo "$1-$(version_of "$swipl")"
    fi
}

if ! swipl=$(command -v "${SWIPL:-swipl}"); then
    [ -z "${SWIPL:-}" ] || { echo "SWIPL names no program: $SWIPL" >&2 && exit 2; }
    swipl=/usr/bin/swipl # where `require` will put it
fi
case $swipl in /*) ;; *) swipl=$PWD/$swipl ;; esac
build=${TROMPO_BUILD:-$(build_folder "${root:?}/${build_name:-build}")}

# Asks for what a Debian package provides, not for the package, so that any other way of installing it counts.
is_provided() {
    case $1 in
    g++) has_program "${CXX:-c++}" ;;
    ninja-build) has_program ninja ;;
    dpkg-dev) has_program dpkg-shlibdeps ;;
    swi-prolog-nox) has_program "${SWIPL:-swipl}" ;;
    time) [ -x /usr/bin/time ] ;;
    libcadical-dev) has_header cadical.hpp ;;
    libgecode-dev) has_header gecode/int.hh ;;
    libgmp-dev) has_header gmpxx.h ;;
    libgtest-dev) has_header gtest/gtest.h ;;
    chromium) [ -n "${CHROMIUM:-}" ] || has_program chromium || has_program google-chrome ;;
    *) has_program "$1" ;;
    esac
}

as_root() {
    if [ "$(id -u)" -eq 0 ]; then "$@"; else sudo "$@"; fi
}

apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=120 "$@" >&2 </dev/null
}

# require PACKAGE...: installs those that are missing, or names them and exits.
require() {
    missing=
    for package; do
        is_provided "$package" || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    if has_program apt-get && { [ "$(id -u)" -eq 0 ] || has_program sudo; }; then
        echo "Installing$missing" >&2
        apt_get update || echo "Going on with the package lists at hand" >&2
        # shellcheck disable=SC2086 # one word for each package
        apt_get install -y --no-install-recommends $missing && return 0
    fi
    echo "Trompo needs these Debian packages, or your system's equivalents:$missing" >&2
    exit 2
}

require_build_tools() {
    require g++ cmake ninja-build swi-prolog-nox libgecode-dev libgmp-dev libcadical-dev
}

require_test_tools() {
    require_build_tools
    require libgtest-dev time parallel python3 minizinc
    # Ubuntu's Chromium is a snap, which cannot read the tests' files. Without a browser their tests are skipped.
    if grep -qsx ID=debian /etc/os-release; then require chromium; fi
}

# configure CMAKE_OPTION...: a new build is a unity build, which compiles much faster; an existing one stays as it is.
configure() {
    [ -f "$build/CMakeCache.txt" ] || set -- -G Ninja -DCMAKE_UNITY_BUILD=ON "$@"
    cmake -S "$root" -B "$build" --log-level=WARNING -DSWIPL="$swipl" "$@" >&2 </dev/null || exit 2
}

is_configured_for_this_prolog() {
    release=$("$swipl" -f none --no-packs -t halt -g 'current_prolog_flag(version, V), write(V), write(-)' \
        -g 'forall(current_prolog_flag(gmp_version, V), write(V))' </dev/null)
    [ "$(configured "$build" SWIPL)" = "$swipl" ] && [ "$(configured "$build" SWIPL_RELEASE)" = "$release" ]
}

# compile TARGET
compile() {
    cmake --build "$build" --parallel "$jobs" --target "$1" >&2 </dev/null || exit 2
}
