#!/bin/bash
# Which files l2opt-batch reads and writes, and what it refuses.
# shellcheck source=tests/batch/common.sh
. "$(dirname "$0")/common.sh"

echo "Folders keep their structure, and only images are taken from them."
mkdir -p photos/a/b photos/.cache
cp rose.ppm photos/one.ppm
cp negative.ppm photos/a/b/two.PPM
cp rose.ppm photos/.cache/hidden.ppm
ln -s ../../negative.ppm photos/a/link.ppm
echo text >photos/notes.txt
batch 0 --output=out photos/ rose.ppm -- "${resize[@]}"
same out/one.ppm small-0.ppm
same out/a/b/two.PPM small-1.ppm
same out/a/link.ppm small-1.ppm
same out/rose.ppm small-0.ppm
holds out 4
said '4 written, 1 left out'

echo "The kernel is ours: the result is not stock Lanczos'."
magick rose.ppm -filter Lanczos -resize 50% lanczos.ppm || fail "Lanczos"
cmp -s lanczos.ppm out/rose.ppm && fail "the result is Lanczos'"

echo "A resize that is left to stock gets a hint, and nothing else does."
hints() {
    batch 0 --force -o hinted rose.ppm "$@"
    grep -q "ImageMagick's own speed.*L2OPT_ACCELERATE" messages
}
hints -- -resize 50% || fail "no hint"
hints -- -filter Lanczos -thumbnail 9x9 || fail "no hint with a stock filter"
hints -- -resize 50% -filter L2Photo3 || fail "no hint with a kernel that comes too late"
hints -- "${resize[@]}" || hints -- -flip || hints -q -- -resize 50% ||
    hints -- -define l2opt:accelerate=false -resize 50% || L2OPT_KERNEL=Keys hints -- -resize 50% ||
    L2OPT_ACCELERATE=1 hints -- -resize 50% && fail "a needless hint"

echo "Names stay names, in the source and in the output folder."
# shellcheck disable=SC2016
names=('a b.ppm' "it's \"so\".ppm" $'two\nlines.ppm' -dash.ppm @list.ppm %d.ppm 'frame[0].ppm'
    'rose.ppm[0]' png:x.ppm '*.ppm' '$(touch ran)`touch ran`.ppm'
    '{} {=1=}\&.ppm' $'\xff.ppm' $'bare\n')
out=$'-png:%d [0] \'\n'
mkdir odd
for name in "${names[@]}"; do cp negative.ppm "odd/$name"; done
(cd odd && l2opt-batch -q -o "$out" "${names[@]}" -- "${resize[@]}") || fail "odd names failed"
for name in "${names[@]}"; do same "odd/$out/$name" small-1.ppm; done
holds odd $((2 * ${#names[@]}))
cp rose.ppm odd/
(cd odd && l2opt-batch -q -o plain 'rose.ppm[0]' -- "${resize[@]}") || fail "[0] failed"
same 'odd/plain/rose.ppm[0]' small-1.ppm

echo "Options stay words, may name the caller's files, and may come before the source."
# shellcheck disable=SC2016
text='it'\''s {} {.} {=die=} $HOME "`x`"'$'\n''more'
batch 0 -o words -f png rose.ppm -- -set comment "$text"
[[ $(magick words/rose.png -format %c info:) == "$text" ]] || fail "the comment changed"
batch 0 -o placed rose.ppm -- negative.ppm '{}' -delete 1 "${resize[@]}"
same placed/rose.ppm small-1.ppm

echo "Bad files stop nothing, are named at the end, and leave no result."
copies mixed 2
echo rubbish >'mixed/0 bad.png'
magick rose.ppm negative.ppm mixed/frames.gif
batch 1 -j 1 -o partial -f jpg mixed missing.png -- "${resize[@]}"
holds partial 2
[[ $(magick partial/2.jpg -format '%m %w' info:) == 'JPEG 35' ]] || fail "not a small JPEG"
[[ $(tail -n 3 messages | sort) == "l2opt-batch: failed: './missing.png'
l2opt-batch: failed: './mixed/0 bad.png'
l2opt-batch: failed: './mixed/frames.gif'" ]] || fail "the list of failures is wrong"
said 'improper image header'
said 'several files or none'

echo "Formats of several files are refused, but may be read. So are formats that do not exist."
magick rose.ppm cached.mpc
batch 0 -o uncached -f ppm cached.mpc -- "${resize[@]}"
same uncached/cached.ppm small-0.ppm
for format in mpc html nonesuch x; do batch 2 -o refused -f "$format" rose.ppm; done
batch 2 -o refused cached.mpc
[[ ! -e refused ]] || fail "it began to write"
batch 1 -o planes -f rgb rose.ppm -- -interlace partition
holds planes 0

echo "Messages name the result, and any number of them pass."
batch 1 -o named -f jpg rose.ppm -- -monitor -crop 2x2 +repage -append -duplicate 1
said 'named[rose-1.jpg]'
grep -q 'l2opt-batch.part' messages && fail "a message names the draft"

echo "One file's -quiet does not hide the next one's warning."
mkdir warned
magick rose.ppm -write warned/1.jpg whole.jpg && head -c -2 whole.jpg >warned/2.jpg
batch 0 -j 1 -o hushed warned -- -quiet
said "'./warned/2.jpg': magick: Premature end"

echo "A failure leaves an earlier result as it was."
batch 1 --force -o out rose.ppm -- -filter L2Opt33 -resize 50%
same out/rose.ppm small-0.ppm

echo "A result that cannot be written is a failure."
mkdir -p blocked/rose.ppm
batch 1 -o blocked rose.ppm negative.ppm
said "cannot write './blocked/rose.ppm'"
holds blocked 1

echo "An output folder inside the source is not read back."
batch 0 -o mixed/small -f ppm mixed/1.ppm
rm 'mixed/0 bad.png' mixed/frames.gif
batch 0 -o mixed/small mixed
holds mixed/small 2

echo "It overwrites no source, by whatever path."
cp rose.ppm original.ppm
ln -s . here
batch 2 -o . rose.ppm -- "${resize[@]}"
said 'would overwrite a source'
batch 2 -o here/photos/.. --force rose.ppm -- "${resize[@]}"
batch 2 -o photos photos -- "${resize[@]}"
mkdir links
ln -s ../rose.ppm links/other.ppm
cp negative.ppm links/rose.ppm
batch 2 -o . --force links -- "${resize[@]}"
said 'would overwrite a source'
same rose.ppm original.ppm

echo "Two sources may not share a result, and then nothing is written."
batch 2 -o clash rose.ppm links/rose.ppm
said "would share './clash/rose.ppm'"
cp rose.ppm rose.pnm
batch 2 -o clash -f png negative.ppm rose.ppm rose.pnm
said '--keep-extension'
[[ ! -e clash ]] || fail "it began to write"
batch 0 -o clash -f png --keep-extension rose.ppm rose.pnm
[[ -s clash/rose.ppm.png && -s clash/rose.pnm.png ]] || fail "the extensions were not kept"

echo "{} takes a format and a choice of frames or a size, whatever the file's name."
mkdir pages
magick rose.ppm negative.ppm pages.tif
names=(a.tif '*.tif' 'b[1].tif' %d.tif '{a,b}.tif' tif:c.tif '-d e.tif')
for name in "${names[@]}"; do cp pages.tif "pages/$name"; done
cp rose.ppm 'pages/a.tif[1]'
for place in '{}[1]' 'tiff:{}[1]'; do
    batch 0 -o second -f ppm pages -- "$place" "${resize[@]}"
    for name in "${names[@]}"; do same "second/${name%.tif}.ppm" small-1.ppm; done
done
batch 0 -o first -f png pages -- '{}[0]' -set comment '%f {}[0]'
[[ $(magick - -format %c info: <'first/b[1].png') == 'b[1].tif {}[0]' ]] || fail "the name under {}[0]"
cp rose.ppm 'r*.ppm'
batch 0 -o sized rose.ppm 'r*.ppm' -- -filter L2Opt3 '{}[30x30]'
magick -filter L2Opt3 'rose.ppm[30x30]' sized.ppm
same sized/rose.ppm sized.ppm
same 'sized/r*.ppm' sized.ppm
batch 1 -o misread rose.ppm -- 'png:{}'

echo "Options take the usual forms."
for forms in '-j4 -oforms' '-qj4 -o forms' '-qfppm --jobs=2 --out forms' '--force -qo forms --time=9'; do
    rm -rf forms
    read -ra words <<<"$forms"
    batch 0 rose.ppm "${words[@]}" negative.ppm -- "${resize[@]}"
    same forms/negative.ppm small-1.ppm
    holds forms 2
    [[ $forms != *-q* || ! -s messages ]] || fail "not quiet with $forms"
done
cp rose.ppm ./-j4.ppm && cp rose.ppm ./-q
batch 0 -o dashed -j4.ppm -q
holds dashed 1

echo "The precision is the command's own."
for setting in '-define registry:precision=12' '-precision 12'; do
    read -ra words <<<"$setting"
    batch 0 -j 1 -o precise --force rose.ppm negative.ppm -- "${words[@]}" -print '%[fx:1/3]\n'
    [[ $(grep -c ': 0\.333333333333$' messages) == 2 ]] || fail "the precision under $setting"
done
batch 0 -j 1 -o precise --force -f miff rose.ppm negative.ppm -- -set comment '%[fx:1/3]' -precision 12
[[ $(magick precise/*.miff -format '%c ' info:) == '0.333333 0.333333 ' ]] || fail "a precision was passed on"

echo "Bad usage."
for option in -output -force -orient -flip -hough-lines -quality -; do
    batch 2 -o usage rose.ppm "$option"
    said "unknown option '$option'"
done
batch 2 rose.ppm
batch 2 -o usage
batch 2 -o usage rose.ppm -resize 50%
said 'go after --'
batch 2 -o usage -j 0 rose.ppm
batch 2 -o usage --timeout soon rose.ppm
batch 2 -o usage -f ../png rose.ppm
batch 2 -o usage rose.ppm -j
batch 2 -o usage --keep-extension rose.ppm
batch 2 -o usage --sshloginfile missing rose.ppm
batch 2 -o rose.ppm negative.ppm
batch 0 --version
batch 0 --help
said 'usage: l2opt-batch'
holds tmp 0
