#!/bin/bash
# The README's commands, in order, in one shell, and then the manual's. The plugin is already built
# here, so scripts/run and scripts/install are played by this build. tests/install/new-user runs the
# real ones.
# shellcheck source=tests/install/common.sh
. "$L2OPT_TEST_SRCDIR/tests/install/common.sh"

mkdir scripts photos
cat >scripts/run <<'END'
#!/bin/sh
[ "$1" != --hdri ] || shift
exec "$L2OPT_TEST_BUILDDIR/uninstalled" "$@"
END
cat >scripts/install <<'END'
#!/bin/sh
[ "$1" = --prefix ] && mkdir -p "$2/bin" && cp -P "$L2OPT_HOME"/bin/l2opt* "$2/bin"
END
printf '#!/bin/sh\nmagick photo.jpg -thumbnail 20x20 thumbnail.png\n' >thumbnails.sh
chmod +x scripts/* thumbnails.sh
magick logo: -resize 25% -write in.png -write photo.jpg -write photos/a.jpg -write night.hdr \
    -write photos/b.png -duplicate 2 -write in.gif -write series.tif labels.tif

# These fetch, build or test the project, which is what has led here.
own_set_up='^(git clone|cd l2opt|scripts/(test|lint)|\.ci/run|autoreconf|\./configure|(sudo )?make)\b'
commands_of "$L2OPT_TEST_SRCDIR/README.md" | grep -Ev "$own_set_up" >commands || true
grep -q -- '-filter L2Opt3' commands || fail "the README does not show the main command"
for page in usage choosing-a-kernel troubleshooting batches; do
    commands_of "$L2OPT_TEST_SRCDIR/docs/$page.md" | grep -E '^(L2OPT_|magick |l2opt-batch -o)' >>commands
done

HOME=$PWD PATH=/usr/bin:/bin env -u LD_PRELOAD bash -ex -o pipefail commands
exits 0 PNG identify out.png
