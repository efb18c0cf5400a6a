# shellcheck shell=bash disable=SC2034,SC2154
# Chooses the ImageMagick to build for: the one on PATH, or else the system's, or a private copy.
# Part of build.sh.

# What look_at_path finds: the command, the folder of its libraries, and its flavour.
their_magick=
their_libraries=
their_flavour=

refuse_their_magick() {
    say "cannot build for $their_magick: $1."
    say "$2."
    die "Or use a private copy of Debian's in its place: --private, or for scripts/test, --suite trixie"
}

# The loader knows which library a command uses, even if the command is a script that starts another.
magickcore_of() {
    local pattern='s#.*(=> |calling init: )(/.*/libMagickCore-7\.[[:alnum:]]+\.so[.0-9]*).*#\2#p'
    ldd "$1" 2>/dev/null | sed -nE "$pattern" | grep . ||
        env -u LD_PRELOAD LD_DEBUG=libs "$1" -version 2>&1 </dev/null | sed -nE "$pattern" | grep .
}

look_at_path() {
    local command library
    while read -r command; do
        [[ -n $their_magick || $(realpath "$command") == */l2opt-launch ]] || their_magick=$command
    done < <(type -aP magick)
    [[ -n $their_magick ]] || return 0
    # An AppImage's library is gone once the command has ended.
    { library=$(magickcore_of "$their_magick") && library=$(realpath -qe "${library%%$'\n'*}"); } ||
        refuse_their_magick "it does not load an installed libMagickCore 7, so it cannot take a plugin" \
            "Put another ImageMagick 7 first on PATH, such as your distribution's or conda-forge's"
    their_libraries=${library%/*}
    their_flavour=${library##*/libMagickCore-7.}
    their_flavour=${their_flavour%%.*}
    [[ $their_flavour == Q16 || $their_flavour == Q16HDRI ]] ||
        refuse_their_magick "it is $their_flavour" "Put a Q16 or Q16HDRI ImageMagick 7 first on PATH"
}

# Whether the magick on PATH came from elsewhere than the distribution.
is_self_installed() {
    [[ -n $their_magick && $their_libraries != /usr/lib* ]]
}

# tree_for FLAVOUR [SUITE]: the build folder for the ImageMagick that find_imagemagick would choose.
tree_for() {
    local which=${2-}
    if [[ -z $which ]] && is_self_installed; then
        which=$(cksum <<<"$their_libraries" | cut -d' ' -f1)
    fi
    echo "$work_dir/$1${which:+-$which}"
}

# Whether pkg-config has an ImageMagick 7 of that flavour, and it has its command.
system_has() {
    local prefix
    prefix=$(pkg-config --variable=prefix "MagickCore-7.$1" 2>/dev/null) &&
        [[ -x $prefix/bin/magick-im7.${1,,} || -x $prefix/bin/magick ]]
}

# Installs that flavour with its headers, if they are missing and apt has them.
ask_apt_for() {
    has_apt && ! system_has "$1" || return 0
    need_package_lists
    if [[ $(apt-cache policy "imagemagick-7.${1,,}") =~ Candidate:\ [0-9] ]]; then
        need "imagemagick-7.${1,,}" "libmagickwand-7.${1,,}-dev"
    fi
}

use_their_magick() {
    local module=MagickCore-7.$1 search=${PKG_CONFIG_PATH-}
    magick_options=(--with-magick="$module")
    if is_self_installed; then
        [[ $1 == "$their_flavour" ]] ||
            refuse_their_magick "it is $their_flavour, and not $1" "Leave out --hdri"
        is_plain_path "$their_libraries" ||
            refuse_their_magick "the linker cannot use $their_libraries" "Move it: $plain_path_rule"
        # This also finds the libjpeg that came with it.
        search=$their_libraries/pkgconfig${search:+:$search}
        magick_options+=(PKG_CONFIG_PATH="$search")
    else
        ask_apt_for "$1"
    fi
    [[ $(PKG_CONFIG_PATH=$search pkg-config --variable=libdir "$module" 2>/dev/null) -ef $their_libraries ]] ||
        refuse_their_magick "there is no $module.pc for $their_libraries" \
            "Install its development files (ImageMagick-devel, imagemagick-dev), or set PKG_CONFIG_PATH"
    say "using the ImageMagick of $their_magick, as $1"
}

# find_imagemagick FLAVOUR FOLDER [SUITE]: sets magick_options, which are configure's. They are for
# what look_at_path found, if it was called, or else for the system's ImageMagick 7. If there is
# none, or a SUITE is named, they are for a private copy in FOLDER.
find_imagemagick() {
    local flavour=$1 folder=$2 suite=${3-} each
    if [[ -z $suite && -n $their_magick ]]; then
        use_their_magick "$flavour"
        return
    elif [[ -z $suite ]]; then
        ask_apt_for "$flavour"
        # Most systems other than Debian ship HDRI alone, which then serves as the default.
        for each in "$flavour" Q16HDRI; do
            magick_options=(--with-magick="MagickCore-7.$each")
            ! system_has "$each" || return 0
        done
    fi
    has_apt || die "install ImageMagick 7 ($flavour) with its development files, then run this again"
    need patchelf=patchelf debian-archive-keyring
    (need ghostscript=gs) || say "going on without Ghostscript, so PDF and PostScript cannot be read"
    say "using a private copy of Debian's ImageMagick 7, in $folder"
    "$source_dir/scripts/get-imagemagick" "$folder" "${suite:-trixie}" 9>&- || exit
    magick_options=(PKG_CONFIG_PATH="$folder/$flavour")
}
