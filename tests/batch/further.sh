#!/bin/bash
# What a command writes besides its first result.
# shellcheck source=tests/batch/common.sh
. "$(dirname "$0")/common.sh"

echo "{stem} makes further results, whatever the names."
mkdir -p photos/sub
# shellcheck disable=SC2016
names=(a sub/b.c %d '50%[w] \n &lt;' "it's \"so\"" '*[0]' png:x '{stem}' $'$x\n')
for name in "${names[@]}"; do cp negative.ppm "photos/$name.ppm"; done
sizes=(-write '{stem}-whole.ppm' "${resize[@]}" -write 'ppm:{stem}/half.img')
batch 0 -o out photos -- "${sizes[@]}"
for name in "${names[@]}"; do
    same "out/$name.ppm" small-1.ppm
    same "out/$name-whole.ppm" negative.ppm
    same "out/$name/half.img" small-1.ppm
done
holds out $((3 * ${#names[@]}))

echo "Elsewhere it is the result's path, as text, or names a file to read."
batch 0 -o text photos -- -set comment '{stem}' -define 'at={stem}' -print '<{stem}|%c|%[at]>'
for name in "${names[@]}"; do
    [[ $(<messages) == *"<text/$name|text/$name|text/$name>"* ]] || fail "{stem} as text, for $name"
done
mkdir drawn && cp negative.ppm "drawn/it's \"so\".over" && cp rose.ppm "it's \"so\".ppm"
drawing=(-o drawn "it's \"so\".ppm" -- -draw "image src 0,0 0,0 '{stem}.over'" -depth 8)
batch 0 "${drawing[@]}"
same "drawn/it's \"so\".ppm" negative.ppm
cp rose.ppm "drawn/it's \"so\".over"
batch 0 "${drawing[@]}"
same "drawn/it's \"so\".ppm" rose.ppm
for written in 1 0; do
    batch 0 -o back rose.ppm -- -negate -write '{stem}-n.ppm' +delete '{stem}-n.ppm' "${resize[@]}"
    said "$written written"
done
same back/rose.ppm small-1.ppm

echo "One that is missing is made again, and the others stay."
rm out/a-whole.ppm
before=$(snapshot out/a.ppm out/a)
batch 0 -o out photos -- "${sizes[@]}"
said '1 written, 8 done before'
same out/a-whole.ppm negative.ppm
[[ $(snapshot out/a.ppm out/a) == "$before" ]] || fail "a result that was done was written"

echo "A source's new name can give one result the name of another, which is then made again."
mkdir heroes && cp rose.ppm heroes/a@2x.ppm
densities=(-o dense heroes -- -write '{stem}@2x.ppm' "${resize[@]}")
batch 0 "${densities[@]}"
mv heroes/a@2x.ppm heroes/a.ppm
batch 0 "${densities[@]}"
same dense/a@2x.ppm rose.ppm
mv heroes/a.ppm heroes/a@2x.ppm
batch 0 "${densities[@]}"
same dense/a@2x.ppm small-0.ppm

echo "A command that fails, or writes several files for one, publishes none."
batch 1 -o none rose.ppm -- -write '{stem}-1.ppm' -filter L2Opt33
batch 1 -o none rose.ppm -- -duplicate 1 -write '{stem}-1.jpg' +delete
said "several files or none for 'rose-1.jpg'"
holds none 0

echo "Further results are checked for clashes before the run."
cp rose.ppm rose-400.ppm
refused clash rose.ppm rose-400.ppm -- -write '{stem}-400.ppm'
said "would share './clash/rose-400.ppm'"
refused clash rose.ppm -- -write '{stem}.ppm'
said 'two results of'
refused photos --force -f png photos/a.ppm -- -write '{stem}.ppm'
said 'would overwrite a source'
echo mine >out/a.txt
refused out photos -- -write '{stem}.txt'
said "'./out/a.txt'"
for name in '{stem}-%d.png' '{stem}-%[filename:w].png' 'thumbs/{stem}.png' '{stem}/../b.png' '{stem}.mpc'; do
    refused clash rose.ppm -- -write "$name"
done

echo "So are their formats, as magick would write the source's own under a mistyped extension."
refused clash rose.ppm -- -write '{stem}.png' -write '{stem}.wepb'
said "cannot write the format 'wepb'"
refused clash --dry-run rose.ppm -- -write '{stem}.wepb'

echo "Any other file may not be a source, by whatever name."
mkdir own && cd own && cp ../rose.ppm a.ppm && cp ../negative.ppm b.ppm || exit 99
ln -s b.ppm link.ppm && cp b.ppm b-1.ppm && gzip -k a.ppm
batch 1 -o out a.ppm -- -resize 50% -set filename:n %t -write '%[filename:n].ppm'
said "may not write './a.ppm': it is the source"
batch 1 -o out a.ppm b.ppm -- -write link.ppm
batch 1 -o out -f ppm a.ppm.gz -- -flip -write a.ppm.gz
batch 1 -o out b-1.ppm -- -flip -duplicate 1 +adjoin -write b.ppm +delete
same a.ppm ../rose.ppm && same b.ppm ../negative.ppm && same b-1.ppm b.ppm
gunzip <a.ppm.gz | same - a.ppm
holds out 0

echo "Nor a result, the record, or what another source's command wrote."
batch 1 -o out a.ppm -- -write out/a.ppm
batch 1 -o out a.ppm -- -write "ppm:out/$record"
holds out 0
mkdir -p tree/{1,2} && cp a.ppm tree/1/x.ppm && cp b.ppm tree/2/x.ppm
batch 1 -j 1 -o out tree -- -set filename:n %t -write '%[filename:n]-copy.ppm'
said "it was written for './tree/1/x.ppm'"
same x-copy.ppm a.ppm

echo "Each command may write its own again, and what is no file."
for _ in 1 2; do
    batch 0 --force -o out a.ppm b.ppm -- -set filename:n %t -write '%[filename:n].tif' \
        -write '%[filename:n].tif' -write mpr:copy -write null: -write ppm:/dev/null -write info:
done
