# shellcheck shell=bash
# Compares the fast PNG writer's files with stock's.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

compare_png=$L2OPT_TEST_BUILDDIR/tests/png/compare-png
fast=(-define l2opt:fast-png=true)

# write_both FORMAT ARGUMENT...: writes each image both ways, and checks that they agree. Leaves
# compare-png's lines in the file `report`.
write_both() {
    local format=$1 pairs=() file
    shift
    label="$format: $*"
    rm -rf ours theirs
    mkdir ours theirs
    : >report
    magick "$@" "${fast[@]}" +adjoin "$format:ours/%03d" 2>ours.log || fail "$label: $(<ours.log)"
    stock "$@" +adjoin "$format:theirs/%03d" 2>theirs.log
    for file in theirs/*; do
        pairs+=("ours/${file#*/}" "$file")
    done
    "$compare_png" "${pairs[@]}" >report || fail "$label"
    # Its objections to ancillary chunks are objections to stock's.
    [[ -s report ]] || fail "nothing was compared: $label"
    [[ $(cd ours && pngcheck -q ./*) == "$(cd theirs && pngcheck -q ./*)" ]] || fail "pngcheck: $label"
}

# all_by fast|stock: who wrote the last files.
all_by() {
    ! grep -v "^$1 " report || fail "not all by the $1 writer: $label"
}

# No IDAT is over 5% larger than stock's, but for a few bytes in a tiny one.
all_small() {
    ! awk '$3 > 1.05 && $4 > 24' report | grep . || fail "too large: $label"
}

# With a chosen compression, none is over 3% larger.
all_small_for_a_level() {
    ! awk '$3 > 1.03' report | grep . || fail "too large: $label"
}

# writer_of FILE STOCKS_FILE: prints fast or stock.
writer_of() {
    "$compare_png" "$1" "$2" | cut -d' ' -f1
}

if [[ ! -x $compare_png ]] || ! command -v pngcheck >/dev/null; then
    echo 'skipped: this needs pngcheck, and the headers of libpng and zlib'
    exit 77
fi
