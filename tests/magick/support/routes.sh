# shellcheck shell=bash
# Every way in which a command comes to resize or distort with the current filter.

stock in.png -resize 60x50! +level 25%,75% soft.png
stock soft.png -resize 40x40! small.png
stock -size 90x60 xc: -draw 'rectangle 10,15 80,20 rectangle 10,35 80,40' -rotate 4 +repage \
    +level-colors navy,wheat skewed.png
echo "viewbox 0 0 60 50 image Over 2,2 55,45 'small.png'" >drawing.mvg

# for_each_route FUNCTION: calls it with three arguments.
#  - 'resize' or 'distort'.
#  - 'always' if the route must work on a libMagickCore that binds its own calls, or 'maybe'.
#  - magick's arguments, in which FILTER stands for the options that pick the filter. The result is
#    out.miff, unless they end in another out.* file.
for_each_route() {
    local kind bound arguments
    while read -r kind bound arguments <&3; do
        [[ $arguments != *-liquid-rescale* ]] || built_with lqr || continue
        "$1" "$kind" "$bound" "$arguments"
    done 3<<'END'
resize always soft.png FILTER -resize 150% out.miff
resize always FILTER soft.png -resize 70% out.miff
resize always soft.png FILTER -thumbnail 150% out.miff
resize always soft.png FILTER -resample 100 out.miff
resize always soft.png small.png FILTER -resize 90x70! -append out.miff
resize always FILTER \( soft.png \( +clone -resize 50% \) \) -append out.miff
resize always -respect-parentheses \( FILTER soft.png \) -resize 150% out.miff
resize always -respect-parentheses FILTER \( soft.png \) -resize 150% out.miff
resize always soft.png FILTER -write mpr:kept +delete mpr:kept -resize 150% out.miff
resize always soft.png FILTER -crop 30x50 +repage -resize 150% +append out.miff
resize always soft.png FILTER -separate -combine -resize 150% out.miff
resize always soft.png small.png FILTER -geometry 55x45! -composite out.miff
resize always convert soft.png FILTER -resize 150% out.miff
resize always convert FILTER soft.png -thumbnail 150% out.miff
resize always mogrify FILTER -resize 150% -write out.miff -format null soft.png
resize always mogrify FILTER -resample 100 -write out.miff -format null soft.png
resize always composite FILTER -resize 120% small.png soft.png out.miff
resize always composite FILTER -geometry 55x45! small.png soft.png out.miff
resize maybe FILTER 'soft.png[45x45]' out.miff
resize maybe FILTER -extract 45x45 soft.png out.miff
resize maybe convert FILTER 'soft.png[45x45]' out.miff
resize always montage -font DejaVu-Sans FILTER soft.png small.png +label -geometry 70x70+1+1 out.miff
resize maybe montage -font DejaVu-Sans FILTER soft.png small.png +label -geometry 90%x90% out.miff
resize always montage -font DejaVu-Sans soft.png small.png +label FILTER -geometry 70x70+1+1 out.miff
resize maybe soft.png small.png FILTER -morph 1 -append out.miff
resize maybe soft.png FILTER -liquid-rescale 2x40! out.miff
resize maybe soft.png FILTER -draw 'image Over 2,2 55,45 small.png' out.miff
resize maybe FILTER mvg:drawing.mvg out.miff
resize maybe -seed 1 soft.png FILTER -sketch 0x2+30 out.miff
resize maybe soft.png FILTER -preview Roll out.miff
resize maybe soft.png FILTER -define icon:auto-resize=48 out.ico
resize maybe soft.png FILTER out.hrz
distort always soft.png FILTER -rotate 17 out.miff
distort always convert soft.png FILTER -rotate 17 out.miff
distort always mogrify FILTER -distort SRT 17 -write out.miff -format null soft.png
distort always soft.png FILTER -affine 1.3,0.2,0,1.3,0,0 -transform out.miff
distort always soft.png FILTER +distort Perspective '0,0 0,0 60,0 90,5 0,50 0,80 60,50 95,85' out.miff
distort always soft.png FILTER -distort Barrel 0,0,0.02,0.7 out.miff
distort maybe skewed.png FILTER -deskew 40% out.miff
distort maybe soft.png FILTER -polaroid 7 -gravity center -crop 40x30+0+0 out.miff
END
}

# take_route PROGRAM FILTER-OPTIONS ARGUMENTS RESULT: returns the program's status.
take_route() {
    local words status=0
    eval "words=(${3//FILTER/$2})"
    # ImageMagick itself leaks an ImageInfo there.
    [[ $3 != -respect-parentheses* ]] || local -x ASAN_OPTIONS=${ASAN_OPTIONS-}:detect_leaks=0
    rm -f out.* "$4"
    "$1" "${words[@]}" 2>messages || status=$?
    ((status != 0)) || mv out.* "$4" || status=99
    return "$status"
}
