#!/bin/bash
# The hook in programs that do not use ImageMagick, but have names in common with it.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

sources=$L2OPT_TEST_SRCDIR/tests/magick/neighbour-programs
build() {
    "${CC:-cc}" -O2 -fPIC -o "$@" || exit 99
}

# prints TEXT COMMAND...: with the hook as without it.
prints() {
    local printed
    printed=$("${@:2}" 2>&1)
    [[ $printed == "$1" ]] || fail "without the hook, ${*:2} printed '$printed'"
    printed=$(ASAN_OPTIONS=$ASAN_OPTIONS:detect_leaks=0 preloading "$L2OPT_TEST_HOOK" "${@:2}" 2>&1)
    [[ $printed == "$1" ]] || fail "${*:2} printed '$printed', and not '$1'"
}

build host "$sources/host.c" -ldl
build 1.so "$sources/plugin.c" -shared -DNUMBER=1
build 2.so "$sources/plugin.c" -shared -DNUMBER=2 -Wl,--hash-style=sysv -Wl,-Ttext=0x9000
for function in functions by_tail_call by_variable; do
    prints '1 2 ' ./host keep "$function" ./1.so ./2.so
    prints '1 2 1 ' ./host close "$function" ./1.so ./2.so ./1.so
done

# Two versions of one name, each with its own caller, in the global scope.
for n in 1 2; do
    echo "V$n { global: ReadImage; local: *; };" >"v$n.map"
    build "libv$n.so" "$sources/plugin.c" -shared -DNUMBER="$n" -Wl,--version-script="v$n.map"
    echo "int ReadImage(void); int call$n(void) { return ReadImage(); }" >"caller$n.c"
    build "libcaller$n.so" "caller$n.c" -shared -L. -lv"$n" -Wl,-rpath,"$PWD"
done
printf '#include <stdio.h>\nint call1(void), call2(void);\n%s\n' \
    'int main(void) { printf("%d %d", call1(), call2()); }' >versions.c
build versions versions.c -L. -lcaller1 -lcaller2 -Wl,-rpath,"$PWD"
prints '1 2' ./versions

# A program that asks whether ImageMagick is there is told the truth.
printf '#include <stdio.h>\nint ResizeImage(void) __attribute__((weak));\n%s\n' \
    'int main(void) { puts(ResizeImage ? "present" : "absent"); }' >weak.c
build weak weak.c
prints absent ./weak

# A sanitizer's runtime takes over dlopen, and cannot run on musl.
[[ $sanitizer ]] && exit

mkdir private && cp 2.so private/found.so
build host-with-path "$sources/host.c" -ldl -Wl,-rpath,"$PWD/private"
prints '2 ' ./host-with-path keep by_tail_call found.so

if ! command -v musl-gcc >/dev/null; then
    echo "musl-gcc is not installed, so a program on musl was not tried"
    exit 77
fi
CC=musl-gcc build host-musl "$sources/host.c"
CC=musl-gcc build musl.so "$sources/plugin.c" -shared -DNUMBER=3
prints '3 ' ./host-musl keep by_tail_call ./musl.so
