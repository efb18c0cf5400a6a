#!/bin/bash
# The core's header serves strict C99 and C++11.
set -euo pipefail
include=$L2OPT_TEST_BUILDDIR/include
libraries=$L2OPT_TEST_BUILDDIR/.libs
read -ra cc <<<"${CC:-cc}"
read -ra cxx <<<"${CXX:-c++}"
read -ra flags <<<"${CFLAGS-} ${LDFLAGS-} -pedantic -Wall -Wextra -Werror"

"${cc[@]}" "${flags[@]}" -std=c99 -fsyntax-only -xc "$include/l2opt.h"

if ! command -v "${cxx[0]}" >/dev/null; then
    echo "skipped: there is no C++ compiler"
    exit 77
fi
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
"${cxx[@]}" "${flags[@]}" -std=c++11 -I"$include" "$L2OPT_TEST_SRCDIR/tests/core/cplusplus.cpp" \
    -L"$libraries" -Wl,-rpath,"$libraries" -ll2opt -o "$folder/client"
"$folder/client"
