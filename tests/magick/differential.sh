#!/bin/bash
# A command that names none of our kernels gives stock's bytes, messages and exit status.
# shellcheck source=tests/magick/support/common.sh
. "$L2OPT_TEST_SRCDIR/tests/magick/support/common.sh"

stock in.png -resize 50% in.png
stock alpha.png -resize 50% alpha.png
stock in.png -colors 16 palette.gif
stock alpha.png -write alpha.miff -colorspace CMYK cmyk.miff
stock -delay 5 -page 50x40+3+4 in.png -page +12+9 alpha.png animated.gif
count=0
meant_to_fail='[Nn]onsense [^-]|Nonsense|nonsense$|missing|-filter (out|.. )|-interpolate Linear|Lanczos,|Keys out|-limit'
meant_to_fail+='|^compare|^-help|resize 0x0|SRT "0 0"|Perspective 1,2,3|scale=0'
built_with lqr || meant_to_fail+='|-liquid-rescale'

# outcome FOLDER PROGRAM ARGUMENT...
outcome() (
    cd "$1" || exit
    shift
    "$@" >output 2>&1 </dev/null
    echo "status $?" >>output
)

# Commands with a write mask are left out: stock's own result depends on uninitialised memory.
# Each side works in its own folder, so the two run at once and every file they write is compared.
compare() {
    local words
    eval "words=($1)"
    count=$((count + 1))
    mkdir "ours$count" "theirs$count"
    outcome "ours$count" magick "${words[@]}" &
    outcome "theirs$count" stock "${words[@]}"
    wait
    diff -r "ours$count" "theirs$count" >differences ||
        fail "magick $1: $(head -c 500 differences)"
    # Two errors agree too, so only the commands that are meant to may fail.
    [[ $(tail -n 1 "theirs$count/output") == *'status 0' || $1 =~ $meant_to_fail ]] ||
        fail "stock cannot run $1: $(<"theirs$count/output")"
}

inputs=(../in.png ../alpha.miff ../palette.gif ../cmyk.miff ../animated.gif)
settings=('' '-filter Lanczos' '-filter Catrom -define filter:blur=0.8' '-filter Point'
    '-filter Mitchell +filter -define filter:lobes=5 -define filter:window=Hann'
    '-define l2opt:accelerate=false -define l2opt:table-size=nonsense')
operations=('-resize 140%' '-resize 20x50!' '-thumbnail 12x12' '-resample 40' '-rotate 17'
    '-rotate 90' '-distort SRT "0.7 10"' '+distort Arc 60' '-distort Resize 50%'
    '-distort Barrel 0,0,0.1' '-affine 1,0.2,0,1,0,0 -transform' '-deskew 40%' -magnify
    '-adaptive-resize 50%' '-liquid-rescale 2x2' '\( +clone -resize 50% \) -morph 1'
    '-seed 1 -sketch 0x2+30' "-draw \"image Over 5,5 20,20 '../in.png'\""
    '\( +clone \) -compose Blur -set option:compose:args 2 -composite' '-polaroid 5' '-resize 0x0' '-distort SRT "0 0"'
    '-distort Perspective 1,2,3' '-define distort:scale=0 -rotate 5')

turn=0
for operation in "${operations[@]}"; do
    for setting in "${settings[@]}"; do
        compare "${inputs[turn++ % ${#inputs[@]}]} $setting $operation out.miff"
    done
    turn=$((turn + 1))
done

for name in $(stock -list filter); do
    compare "-filter $name ../in.png -define filter:verbose=1 -resize 60% out.miff"
done

while read -r command; do
    compare "$command"
done <<'END'
-version
-list distort
-list nonsense
-help
../missing.png -resize 50% out.png
../in.png -filter out.png
../in.png -filter '' -resize 50% out.png
../in.png -filter Nonsense -resize 50% out.png
../in.png -filter Cubic -resize 50% out.png
../in.png -filter Lanczos,Catrom -resize 50% out.miff
../in.png -define filter=Catrom -resize 50% out.miff
../in.png -set filter Catrom -resize 50% out.miff
../in.png -define filter:blur=0 -resize 50% out.miff
../in.png -interpolate Linear -interpolative-resize 50% out.miff
../in.png -colorspace Keys out.miff
../in.png -set comment L2Opt3 -label Keys -resize 50% out.miff
../in.png -filter Lanczos -format '%[filter] %[option:filter] %[artifact:*] %[option:*]' info:
../in.png -filter Lanczos -resize 50% -format '%[*] %[artifact:*]' info:
../in.png -monitor -resize 50% -rotate 5 out.miff
../in.png -precision 4 -define verbose=true -distort SRT 10 null:
../in.png -limit width 40 -resize 200% out.miff
../in.png -limit memory 0 -limit map 0 -limit disk 8KB -resize 200% out.miff
../in.png -respect-parentheses \( +clone -filter Point -resize 50% \) -resize 150% out.miff
'../in.png[30x30]' out.miff
-filter Catrom '../in.png[30x30]' out.miff
-extract 30x30 ../in.png out.miff
../in.png -define icon:auto-resize=32,16 out.ico
../in.png -define ptif:pyramid=16x3 out.ptif
../in.png out.hrz
../in.png -quality 80 -thumbnail 30x30 out.jpg
mogrify -path . -format miff -filter Lanczos -resize 50% -rotate 5 ../in.png
mogrify -path . -filter Nonsense -resize 50% ../in.png
convert ../in.png -filter Hermite -resize 50% out.miff
montage -font DejaVu-Sans ../in.png ../alpha.png -filter Lanczos -geometry 30x30+1+1 out.miff
composite -filter Catrom -resize 50% ../alpha.png ../in.png out.miff
compare -metric RMSE ../in.png ../palette.gif null:
identify -format '%wx%h %#\n' '../in.png[20x20]'
stream -map rgb -storage-type char ../in.png out.rgb
END

echo "compared $count commands"
((count > 200)) || fail "only $count commands ran"
