#!/bin/bash
# When reading is fast and when it streams; limits, policy, progress and threads.
# shellcheck source=tests/reading/common.sh
. "$L2OPT_TEST_SRCDIR/tests/reading/common.sh"

stock in.png -resize '1100x700!' -depth 8 -write photo.png photo.jpg || exit 99
halve=(-filter L2Opt3 -resize 50%)

goes stock magick photo.jpg -resize 50% null:
goes whole magick photo.jpg -flop -filter L2Opt3 null:
goes whole magick photo.jpg -define l2opt:fast-read=true -resize 50% null:
goes streamed env L2OPT_KERNEL=L2Photo3 magick photo.jpg -thumbnail 50% null:
goes streamed env L2OPT_ACCELERATE=1 magick photo.jpg -resize 50% null:
goes whole magick photo.jpg -define l2opt:accelerate=maybe "${halve[@]}" null:
goes stock magick photo.jpg -comment -filter -comment L2Opt3 null:
goes stock magick -define l2opt:fast-read=false photo.jpg "${halve[@]}" null:
goes stock magick photo.jpg "${halve[@]}" -define l2opt:fast-read=false null:
goes stock env L2OPT_FAST_READ=0 magick photo.jpg "${halve[@]}" null:
refuses 'l2opt:fast-read must be true.*maybe' magick photo.jpg -define l2opt:fast-read=maybe null:
refuses 'L2OPT_FAST_READ must be true' env L2OPT_FAST_READ=maybe magick photo.jpg null:

from_pipe() {
    # shellcheck disable=SC2002
    cat "$1" | "${@:2}"
}
mkdir made
for file in photo.jpg photo.png; do
    succeeds magick -limit thread 1 $file "${halve[@]}" wanted.ppm
    # streams_to_wanted RESULT COMMAND...
    streams_to_wanted() {
        rm -f "$1"
        goes streamed "${@:2}"
        same_pixels "$1" wanted.ppm "${*:2}"
    }
    cp $file nameless
    streams_to_wanted out.ppm magick "${file}[0]" "${halve[@]}" out.ppm
    streams_to_wanted out.ppm magick -filter L2Opt3 "${file}[550x350]" out.ppm
    streams_to_wanted out.ppm magick -filter L2Opt3 "${file}[550x550]" out.ppm
    streams_to_wanted out.ppm magick -read $file "${halve[@]}" out.ppm
    streams_to_wanted out.ppm magick nameless "${halve[@]}" out.ppm
    streams_to_wanted out.ppm magick rose: '(' $file "${halve[@]}" ')' -delete 0 out.ppm
    streams_to_wanted out.ppm from_pipe $file magick - "${halve[@]}" out.ppm
    streams_to_wanted out.ppm convert $file "${halve[@]}" out.ppm
    streams_to_wanted out.ppm convert "${halve[@]}" $file out.ppm
    streams_to_wanted made/photo.ppm mogrify -path made -format ppm "${halve[@]}" $file
    streams_to_wanted made/photo.ppm l2opt-batch -o made -f ppm $file -- "${halve[@]}"
    streams_to_wanted out.ppm env OMP_NUM_THREADS=3 MAGICK_THREAD_LIMIT=3 magick $file "${halve[@]}" out.ppm
    streams_to_wanted out.ppm magick -limit memory 0 -limit map 0 $file "${halve[@]}" out.ppm
    threads='1 thread'
    ! built_with OpenMP || threads='3 threads'
    OMP_NUM_THREADS=3 MAGICK_THREAD_LIMIT=3 MAGICK_DEBUG=accelerate magick $file "${halve[@]}" null: 2>&1 |
        grep -q "$threads" || fail "$file was not streamed on $threads"

    # There is room for the result alone.
    tight=(-limit memory 4MB -limit map 0 -limit disk 0 "$file" -filter L2Opt3 -resize 10% null:)
    succeeds magick "${tight[@]}"
    L2OPT_FAST_READ=0 magick "${tight[@]}" 2>&1 | grep -q exhausted || fail "the limit has room for $file"

    for limit in 'width 1000' 'height 600' 'list-length 0'; do
        read -ra words <<<"$limit"
        L2OPT_ACCELERATE=1 as_stock 'imit' PROGRAM -limit "${words[@]}" $file -resize 10% null:
    done
    L2OPT_FAST_READ=1 as_stock '699 of 700' PROGRAM -monitor $file null:
    magick -monitor $file "${halve[@]}" null: 2>&1 | grep -qi 'resize.*100% complete' || fail 'no progress'

    # The resize is not meant for an image that a coder reads for itself, nor for an earlier file.
    [[ $(magick -size 2200x700 "tile:$file" "${halve[@]}" -format %wx%h info:) == 1100x350 ]] || fail "tile:$file"
    [[ $(magick "${file%o.*}?.${file#*.}" -flop $file "${halve[@]}" -format '%w ' info:) == '550 550 ' ]] ||
        fail "$file twice"
    cp $file "frame-1.${file#*.}" && cp $file "frame-2.${file#*.}"
    [[ $(convert "frame-%d.${file#*.}[1-2]" "${halve[@]}" -format '%w ' info: 2>/dev/null) == '550 550 ' ]] ||
        fail "numbered copies of $file"

    # convert does its options late, and not always to the file that they stand beside.
    while read -r shape; do
        eval "words=(${shape//FILE/$file})"
        fast=$(L2OPT_ACCELERATE=1 convert "${words[@]}" -format '%wx%h %g %[l2opt:streamed], ' info: 2>/dev/null)
        plain=$(stock convert "${words[@]}" -format '%wx%h %g %[l2opt:streamed], ' info: 2>/dev/null)
        [[ $fast && $fast == "$plain" ]] || fail "convert $shape: '$fast', and from stock '$plain'"
    done <<'END'
FILE -set option:l2opt:streamed true -resize 10% -set option:l2opt:streamed ''
-resize 10% FILE in.png FILE
-thumbnail 90x90 in.png FILE
-resize 10% in.png -flip FILE
-resize 10% FILE 'FILE[50x50]'
-resize 10% FILE '(' in.png ')'
-resize 10% '(' in.png ')' FILE
-resize 10% FILE -- in.png
FILE -resize 10% +clone
FILE -resize 10% -flop -clone 0
FILE -resize 10% '(' +clone -resize 50% ')' +clone
FILE -resize 10% in.png
END

    if make_bound_library; then
        bound=(preloading "$L2OPT_TEST_HOOK $scratch/bound.so" "$L2OPT_TEST_STOCK")
        streams_to_wanted out.ppm "${bound[@]}" $file "${halve[@]}" out.ppm
        # A coder that is built into such a library reads for itself, unseen.
        reading=stock
        ! built_with Modules || reading=whole
        goes "$reading" "${bound[@]}" -size 9x9 "tile:$file" "${halve[@]}" null:
    fi
done

read -ra build <<<"${CC:-cc} ${CFLAGS-} ${LDFLAGS-} $L2OPT_TEST_SRCDIR/tests/reading/client.c \
    $(pkg-config --cflags --libs l2opt-hook MagickWand) -o client"
"${build[@]}" || exit 99
for file in photo.jpg photo.png; do
    signature=$(stock $file -format '%#' info:)
    succeeds ./client $file >signatures
    [[ $(uniq -c signatures | tr -s ' ') == " 6 $signature" ]] || fail "a program read $file as $(<signatures)"
    # Its arguments look like a command's, but it is none.
    MAGICK_DEBUG=accelerate ./client $file -resize 50% out.png 2>&1 | grep -c 'read whole' | grep -qx 6 ||
        fail "a program's file, blob and stream were not read fast: $file"
done

export MAGICK_CONFIGURE_PATH=$PWD${MAGICK_CONFIGURE_PATH:+:$MAGICK_CONFIGURE_PATH}
# is_refused PATTERN POLICY...
is_refused() {
    printf '<policymap>%s</policymap>' "$(printf '<policy %s/>' "${@:2}")" >policy.xml
    for file in photo.jpg photo.png; do
        L2OPT_ACCELERATE=1 as_stock "$1" PROGRAM $file -thumbnail 10% null:
    done
}
is_refused 'not (allowed|authorized)' 'domain="path" rights="none" pattern="photo.*"'
is_refused 'not (allowed|authorized)' 'domain="coder" rights="write" pattern="{JPEG,JPG,PNG}"'
is_refused 'imit' 'domain="resource" name="width" value="1000"'
is_refused 'exhausted' 'domain="resource" name="'{memory,map,disk}'" value="2MiB"'

# A script's file must not be taken for the command's last, whose name had the same address.
stock in.png -depth 8 -write small.png small.tif
for length in 20 41 47 53 70; do
    name=$(printf "%0$((length - 4))d" 0)
    cp small.png "$name.png" && cp small.tif "$name.tif"
    echo "$name.png -format '%wx%h ' -write info:" >script.mgk
    L2OPT_ACCELERATE=1 as_stock '^35x23 70x46 ' PROGRAM "$name.tif" -resize 50% -script script.mgk
done

# For convert and mogrify these are files, and not options.
sizes() {
    "$@" -format '%wx%h ' info: 2>/dev/null
}
cp -- small.png -1.png
L2OPT_ACCELERATE=1 as_stock '^70x46 70x46' sizes PROGRAM convert -resize 50% small.png -1.png '(' small.png ')'
cp -- small.png -resize
L2OPT_ACCELERATE=1 as_stock '^70x46 70x46' sizes PROGRAM convert small.png -resize 50%
rm -- -resize

L2OPT_FAST_READ=1 goes whole magick small.png -scale 50% null:
