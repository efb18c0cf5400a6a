# shellcheck shell=bash
# Each test here is a Python file, as tifffile and pydicom make the sources and read the results.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

# run_python FILE: with the system's Python, which is the one that has the distribution's packages.
run_python() {
    /usr/bin/python3 -c 'import pydicom, tifffile' ||
        skip 'it needs python3-pydicom and python3-tifffile' || return 0
    /usr/bin/python3 -B "$L2OPT_TEST_SRCDIR/tests/volumes/$1" -v || fail "$1"
}
