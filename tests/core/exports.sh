#!/bin/bash
# libl2opt exports what its header declares and no more, and has no way to abort or print.
set -euo pipefail
library=$L2OPT_TEST_BUILDDIR/.libs/libl2opt.so

symbols() {
    nm --dynamic "$1" "$library" | awk '{ sub(/@.*/, "", $NF); print $NF }' | sort
}

declared=$(grep -oE '\bl2opt_[a-z_]+\(' "$L2OPT_TEST_BUILDDIR/include/l2opt.h" | tr -d '(' | sort -u)
diff <(echo "$declared") <(symbols --defined-only)

# The allocation tests watch malloc, so the core may not get memory in any other way either.
imported=$(symbols --undefined-only)
grep -qx malloc <<<"$imported"
forbidden='abort|_?exit|__assert_fail|(__)?v?f?printf(_chk)?|f?puts|f?write|perror'
forbidden+='|calloc|realloc(array)?|aligned_alloc|posix_memalign|strn?dup|mmap(64)?'
if grep -Ex "$forbidden" <<<"$imported"; then
    echo "libl2opt must not call the functions above"
    exit 1
fi

needed=$(readelf --dynamic "$library" | grep NEEDED)
if grep -Ev '\[(libc|libm|ld-|lib(a|ub|t)san)[.a-z]' <<<"$needed"; then
    echo "libl2opt must need only the C library"
    exit 1
fi
