# shellcheck shell=bash
# Messages and Debian packages, for every script. All that is said goes to stderr.

say() {
    printf 'l2opt: %s\n' "$*" >&2
}

die() {
    say "$@"
    exit 1
}

# usage ARGUMENT...: prints the comment that opens the script, and ends it.
usage() {
    local text
    text=$(sed -n '2,/^[^#]/s/^# \?//p' "$0")
    if [[ ${1-} == --help ]]; then
        echo "$text"
        exit 0
    fi
    echo "$text" >&2
    exit 2
}

# libtool and LD_PRELOAD split paths at spaces and more.
# shellcheck disable=SC2034
plain_path_rule="its path may hold only letters, digits and . _ + - @ ~ /"
is_plain_path() {
    local LC_ALL=C special='[][ [:cntrl:]!"#$%&'\''()*,:;<=>?\\^`{|}]'
    ! [[ $1 =~ $special ]]
}

has_apt() {
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null
}

as_root() {
    if [[ $EUID == 0 ]]; then
        "$@"
    else
        command -v sudo >/dev/null && sudo "$@"
    fi
}

apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get -qq -o DPkg::Lock::Timeout=600 -o Dpkg::Use-Pty=0 "$@" </dev/null >&2
}

# A new machine may have no package lists at all. One broken source does not spoil the others.
need_package_lists() {
    [[ -n $(apt-get indextargets 'Identifier: Packages') ]] || apt_get update || true
}

is_installed() {
    dpkg-query --show --showformat '${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed
}

# is_provided COMMAND|MODULE.pc
is_provided() {
    if [[ $1 == *.pc ]]; then
        pkg-config --exists "${1%.pc}" 2>/dev/null
    else
        command -v "$1" >/dev/null
    fi
}

# need PACKAGE[=COMMAND|=MODULE.pc]...: installs the Debian packages that are missing. One whose
# command is on PATH, or whose module pkg-config finds, counts as present, wherever it came from.
# Each installation costs apt some seconds, so name as many as possible in one call.
need() {
    local item missing=()
    for item; do
        [[ $item == *=* ]] && is_provided "${item#*=}" && continue
        is_installed "${item%=*}" || missing+=("${item%=*}")
    done
    ((${#missing[@]})) || return 0
    has_apt || die "install what Debian calls ${missing[*]}, then run this again"
    say "installing ${missing[*]}"
    local install=(install --yes --no-install-recommends "${missing[@]}")
    need_package_lists
    # The second try is for lists that are out of date, and for an installation that was cut short.
    apt_get "${install[@]}" || {
        apt_get update || true
        as_root dpkg --configure --pending >&2 && apt_get "${install[@]}"
    } || die "cannot install them. As root, run: apt-get install ${missing[*]}"
}

# Prints the Debian mirror that the host uses.
debian_mirror() {
    local mirror=${DEBIAN_MIRROR-}
    if [[ -z $mirror ]]; then
        need_package_lists
        # shellcheck disable=SC2016
        mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
    fi
    [[ -n $mirror ]] ||
        die "apt knows no Debian mirror. Run apt-get update, or set DEBIAN_MIRROR to a mirror's URL"
    echo "$mirror"
}
