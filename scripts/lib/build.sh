# shellcheck shell=bash
# Takes a checkout from nothing to a built tree. Any step may be cut short and run again.

source_dir=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd -P)
# shellcheck source=scripts/lib/common.sh
. "$source_dir/scripts/lib/common.sh"
# shellcheck source=scripts/lib/imagemagick.sh
. "$source_dir/scripts/lib/imagemagick.sh"

# Everything fetched or built lies in work_dir. Where the build tools cannot take the checkout's
# path, that is a folder in the user's cache, from which they reach the source through a link.
checkout=$source_dir
work_dir=$checkout/build
if ! is_plain_path "$checkout"; then
    work_dir=${XDG_CACHE_HOME:-$HOME/.cache}/l2opt/$(cksum <<<"$checkout" | cut -d' ' -f1)
    is_plain_path "$work_dir" ||
        die "cannot build in $checkout or $work_dir: $plain_path_rule. Set XDG_CACHE_HOME"
    source_dir=$work_dir/source
fi

# hold_lock FILE: until the calling shell ends, or takes another lock.
hold_lock() {
    exec 9>"$1"
    flock --nonblock 9 || {
        say "waiting for another set-up to finish"
        flock 9
    }
}

# Holds off other set-ups of this checkout, until configure_tree. Call it in a subshell.
begin_setup() {
    mkdir -p "$work_dir" || die "cannot write to $work_dir"
    hold_lock "$work_dir/lock"
    [[ $source_dir == "$checkout" ]] || ln -sfn "$checkout" "$source_dir"
    # Under scripts/run or l2opt run, another build's files must not pass for the system's.
    if [[ ${LD_PRELOAD-} == *libl2opt-hook* ]]; then
        unset LD_PRELOAD PKG_CONFIG_PATH
    fi
    unset MAKEFLAGS MAKELEVEL
}

# need_build_tools [PACKAGE...]: also these, written as for `need`.
need_build_tools() {
    if has_apt; then
        set -- libc6-dev "$@"
    fi
    need gcc=cc make=make autoconf=autoreconf automake=automake libtool=libtoolize \
        pkgconf=pkg-config libdeflate-dev=libdeflate.pc libisal-dev=libisal.pc \
        liblcms2-dev=lcms2.pc libxxhash-dev=libxxhash.pc "$@"
}

# need_test_tools [PACKAGE...]
# shellcheck disable=SC2120
need_test_tools() {
    need_build_tools check=check.pc libpng-dev=libpng.pc zlib1g-dev=zlib.pc pngcheck=pngcheck \
        fonts-dejavu-core fonts-urw-base35 parallel=parallel rsync=rsync openssh-client=ssh \
        python3-pydicom python3-tifffile \
        libimage-exiftool-perl=exiftool strace=strace "$@"
}

# logged LOG COMMAND...: runs COMMAND, and shows what it printed only if it fails.
logged() {
    local log=$1
    shift
    "$@" >"$log" 2>&1 </dev/null 9>&- && return
    tail -n 40 "$log" >&2
    say "that step failed; its whole log is $log"
    return 1
}

# make would also do this after a change, but then two trees could do it at once.
generate_configure() {
    local force=(--force)
    if [[ -e $work_dir/generated && -e $source_dir/configure && -e $source_dir/Makefile.in ]]; then
        [[ -n $(find "$checkout" -path "$work_dir" -prune -o -newer "$work_dir/generated" \
            \( -name '*.am' -o -name configure.ac -o -name 'l2opt_*.m4' \) -print -quit) ]] || return 0
        force=()
    fi
    say "generating the build system"
    logged "$work_dir/autoreconf.log" autoreconf --install "${force[@]}" "$source_dir" || exit
    touch "$work_dir/generated"
}

# Those that are installed. A tree is configured again when one arrives.
test_libraries() {
    local library
    for library in check libisal libpng zlib; do
        ! pkg-config --exists "$library" || printf '%s ' "$library"
    done
}

# Options of configure for a sanitizer's build. AVX-512 code is slow to compile with one, so it is
# left out where the processor could not run it.
sanitizer_options=()
# shellcheck disable=SC2034
grep -qsw avx512vl /proc/cpuinfo || sanitizer_options=(l2opt_cv_tier_AVX512=no)

# configure_tree FOLDER OPTION...: configures, unless the tree is already configured just so.
configure_tree() {
    local tree=$1 wanted
    shift
    wanted="$tree $* for tests: $(test_libraries)"
    generate_configure
    # Nothing that trees share changes from here on, so others may be set up meanwhile.
    mkdir -p "${tree%/*}"
    hold_lock "$tree.lock"
    [[ $(cat "$tree/configured" 2>/dev/null) == "$wanted" ]] && return
    say "configuring $tree"
    rm -rf "$tree"
    mkdir -p "$tree"
    # libtool is a long script that starts for every file, and dash reads it in half bash's time.
    (cd "$tree" && CONFIG_SHELL=$(command -v dash || echo /bin/sh) \
        logged "$tree/configure.out" "$source_dir/configure" "$@") || exit
    echo "$wanted" >"$tree/configured"
}

# build_tree FOLDER [TARGET...]
build_tree() {
    local tree=$1 status=0
    shift
    say "building $tree"
    # A build that was killed may have left half a file that looks up to date.
    if [[ -e $tree/building ]]; then
        logged "$tree/make.log" make -C "$tree" clean || exit
    fi
    touch "$tree/building"
    logged "$tree/make.log" make -C "$tree" -j"$(nproc)" "$@" || status=$?
    # The stamp dates from the start, so a file saved during the build is built next time.
    if ((status == 0)); then
        mv "$tree/building" "$tree/built"
    else
        rm -f "$tree/building" "$tree/built"
        exit "$status"
    fi
}

# make_words FOLDER TEXT: what a tree's Makefile makes of TEXT, one word to a line.
make_words() {
    make -s --no-print-directory -C "$1" -o Makefile -f Makefile -f - print-words srcdir="$source_dir" \
        <<<"print-words: ; @printf '%s\\n' $2"
}

# One for a private copy is not, once the user has an ImageMagick.
is_up_to_date() {
    local tree=$1 configured
    [[ -e $tree/built && -e $tree/.libs/home/l2opt-launch && ! -e $tree/building ]] &&
        read -r configured <"$tree/configured" && [[ $configured == "$tree "* ]] &&
        [[ -z $their_magick || ! -e $tree/.libs/home/config ]] &&
        [[ -z $(cd "$checkout" && find configure.ac Makefile.am m4/l2opt_* include src filters coders \
            -newer "$tree/built" -print -quit) ]]
}

# set_up_flavour FOLDER FLAVOUR SUITE [OPTION...]: a built tree. SUITE may be empty.
set_up_flavour() {
    local tree=$1 flavour=$2 suite=$3
    shift 3
    need_build_tools
    find_imagemagick "$flavour" "$work_dir/imagemagick-${suite:-trixie}" "$suite"
    configure_tree "$tree" "${magick_options[@]}" CFLAGS="-O2 ${CFLAGS-}" "$@"
    build_tree "$tree"
}
