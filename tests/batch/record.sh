#!/bin/bash
# A run redoes exactly what has changed, and overwrites nothing that is not its own.
# shellcheck source=tests/batch/common.sh
. "$(dirname "$0")/common.sh"

# does COUNT ARGUMENT...: a run writes that many files, and one more run writes nothing.
does() {
    local before
    batch 0 "${@:2}"
    said ": $1 written"
    before=$(snapshot out | grep -vF "$record")
    batch 0 "${@:2}"
    said ': 0 written'
    [[ $(snapshot out | grep -vF "$record") == "$before" ]] || fail "a result was written again"
}

echo "A photograph that is replaced is made again, even with the same size and times."
copies photos 3
does 3 -o out photos -- "${resize[@]}"
[[ $(head -n 1 "out/$record") == 'l2opt-batch record 1' ]] || fail "the record's first line"
cp negative.ppm older.ppm && touch -r photos/2.ppm older.ppm && cp -p older.ppm photos/2.ppm
chmod 640 out/2.ppm
does 1 -o out photos -- "${resize[@]}"
same out/2.ppm small-1.ppm
[[ $(stat -c %a out/2.ppm) == 640 ]] || fail "the permissions were not kept"

echo "Times alone decide nothing, and nor does the way to a source."
touch photos/1.ppm && touch -d 2001-02-03 out/3.ppm
does 0 -o out photos -- "${resize[@]}"
does 0 -o "$PWD/out/" ./photos/../photos/*.ppm -- "${resize[@]}"
mv photos moved
does 0 -o out moved -- "${resize[@]}"
cp negative.ppm moved/1.ppm
does 1 -o out moved -- "${resize[@]}"
mv moved photos

echo "A result that is missing or empty is made again, and with --force every one."
rm out/1.ppm && : >out/3.ppm
does 2 -o out photos -- "${resize[@]}"
batch 0 --force -o out photos -- "${resize[@]}"
said '3 written'
(($(wc -l <"out/$record") == 4)) || fail "outdated lines stay in the record"

echo "Results and a record that were made read-only are replaced, and the record can grow again."
chmod 440 out/*.ppm "out/$record"
batch 0 --force -o out photos -- "${resize[@]}"
[[ $(stat -c %a out/1.ppm "out/$record") == $'440\n640' ]] || fail "the permissions"

echo "Other options or variables make the results again."
does 3 -o out photos -- -resize 50%
L2OPT_KERNEL=L2Opt3 does 3 -o out photos -- -resize 50%
same out/3.ppm small-0.ppm
magick rose.ppm -set comment 'at home' private.jpg
does 1 -o out private.jpg
does 1 -o out private.jpg -- -strip
grep -q 'at home' out/private.jpg && fail "-strip was not applied"

echo "So does a change in a file that an option names, and in no other."
mkdir marks
for naming in marks/a.ppm 'ppm:marks/a.ppm[9x9]' 'marks/*.ppm' "-draw=image over 0,0 9,9 'marks/a.ppm'"; do
    IFS='=' read -ra words <<<"$naming"
    cp rose.ppm marks/a.ppm
    does 1 -o out rose.ppm -- "${words[@]}" -append +profile '*'
    touch marks/a.ppm && echo "$naming" >unrelated
    does 0 -o out rose.ppm -- "${words[@]}" -append +profile '*'
    cp negative.ppm marks/a.ppm
    does 1 -o out rose.ppm -- "${words[@]}" -append +profile '*'
done

echo "A dry run says what would be made and why, and writes nothing."
rm -r out
batch 0 --dry-run -o out photos
[[ ! -e out ]] || fail "a dry run made the folder"
batch 0 -o out photos
batch 0 -o out photos/3.ppm -- -flip
rm out/1.ppm && cp rose.ppm photos/2.ppm && cp rose.ppm photos/4.ppm && batch 0 -o out photos/4.ppm
before=$(snapshot out)
[[ $(l2opt-batch --dry-run -o out photos 2>messages) == "'./out/1.ppm' from './photos/1.ppm': missing
'./out/2.ppm' from './photos/2.ppm': the source has changed
'./out/3.ppm' from './photos/3.ppm': the options, "*changed ]] || fail "the list"
said '3 to do, 1 done before'
[[ $(snapshot out) == "$before" ]] || fail "a dry run wrote"
batch 2 --dry-run -o out -f nonesuch photos

echo "A second card's file of the same name is refused, and both sources are named."
mkdir card1 card2 && cp rose.ppm card1/IMG_1.ppm && cp negative.ppm card2/IMG_1.ppm
cp rose.ppm card2/IMG_2.ppm
batch 0 -o album card1
refused album card2
said "'./card2/IMG_1.ppm' would overwrite './album/IMG_1.ppm', which was made from '$(pwd -P)/card1/IMG_1.ppm'"
said '--force'
refused album --dry-run card2
batch 0 --force -o album card2
same album/IMG_1.ppm negative.ppm

echo "With the folders swapped, no original is lost."
batch 0 -o small card1 -- "${resize[@]}"
touch -d 2001-02-03 card1/IMG_1.ppm
refused card1 small -- "${resize[@]}"
said 'swapped'

echo "A result that was retouched is not the batch's to overwrite."
cp small-1.ppm small/IMG_1.ppm
refused small card1 -- "${resize[@]}"
said 'has been changed since'

echo "A folder with no record needs --force once, and the refusal says so."
copies many 12 && cp -r many filled
refused filled many
said '1.2.0'
said '12 such files'
batch 0 --force -o filled many
batch 0 -o filled many
said '12 done before'

echo "A damaged record loses only its damaged lines, and no picture."
cp "filled/$record" whole
sed -i '/^7.ppm/s/many/mane/' "filled/$record"
refused filled many -- -flip
said 'is damaged'
[[ $(grep -c 'would overwrite' messages) == 1 ]] || fail "more than one line was lost"
head -c 3000 private.jpg >"filled/$record"
refused filled many
batch 0 --force -o filled many
batch 0 -o filled many
{ echo rubbish && tail -n +2 whole && printf '13.ppm\t01'; } | sed 's/$/\r/' >"filled/$record"
cp rose.ppm many/13.ppm
batch 0 -o filled many
said '1 written, 12 done before'
(($(wc -l <"filled/$record") == 14)) || fail "the record was not mended"

echo "A record of a later version is refused, even with --force."
sed -i '1s/1$/2/' "filled/$record"
refused filled --force many
said "filled/$record' is a record of version 2"

echo "The first version of the record can be read. Its sample must never change."
sample=$L2OPT_TEST_SRCDIR/tests/batch/record-1
mkdir -p kept/{in,out}/sub && cd kept || exit 99
odd=$'sub/50% \t\n\xc3\xa9'
printf 'P1 1 1 0\n' | tee in/a.pbm "in/$odd.pbm" >mark.pbm
printf 'P4\n1 2\n\0\0' | tee out/{a,a-copy}.pbm "out/$odd-copy.pbm" >"out/$odd.pbm"
cp "$sample" "out/$record" && chmod u+w "out/$record"
options=(mark.pbm -append -strip -write '{stem}-copy.pbm')
L2OPT_ANTIRING=1 batch 0 -o out in -- "${options[@]}"
said '0 written, 2 done before'
cp "$sample" "out/$record"
printf 'P1 1 1 1\n' >"in/$odd.pbm"
L2OPT_ANTIRING=1 batch 0 -o out in -- "${options[@]}"
said '1 written, 1 done before'
