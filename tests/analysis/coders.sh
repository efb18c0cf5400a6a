#!/usr/bin/env bash
# L2PHANTOM and L2PLOT, through the real magick.
# shellcheck source=tests/analysis/common.sh
. "$(dirname "$0")/common.sh"

# largest_difference IMAGE OPERATIONS...: between the image and what the operations make of it.
largest_difference() {
    local image=$1
    shift
    magick "$image" \( +clone "$@" \) -compose difference -composite -format '%[fx:maxima]' info:
}

magick L2PHANTOM: phantom.png
same "the phantom" "257x257 Gray" "$(magick phantom.png -format '%wx%h %[colorspace]' info:)"
formula='across = abs(i - 128); down = abs(j - 128);
         across * down * (across - down) == 0 ? max(0, 1 - hypot(across, down) / 128) : 0'
near "the phantom against its formula" 0 "$(largest_difference phantom.png -fx "$formula")" 2e-5
for size in 1x1 2x2 64x64 101x40; do
    magick -size "$size" L2PHANTOM: sized.png
    same "-size" "$size" "$(magick sized.png -format '%wx%h' info:)"
    same "$size mirrored" 0 "$(largest_difference sized.png -flop)"
    same "$size upside down" 0 "$(largest_difference sized.png -flip)"
done
near "an even phantom's centre" 0.96 "$(magick sized.png -format '%[fx:maxima]' info:)" 0.02
same "one side given" 100x100 "$(magick -size 100 L2PHANTOM: -format '%wx%h' info:)"
same "-ping" 257x257 "$(magick identify -ping -format '%wx%h' L2PHANTOM:)"

# pixels_of COLOUR REGION: how many pixels of plot.png there have nearly that colour.
pixels_of() {
    magick plot.png -crop "$2" +repage -fuzz 12% -fill black +opaque "$1" -fuzz 0 -fill white \
        +opaque black -format '%[fx:round(mean * w * h)]' info:
}

magick L2PLOT:L2Opt2,Keys,Cubic3 plot.png
same "the plot's size" 960x440 "$(magick plot.png -format '%wx%h' info:)"
same "the plot's alpha" Undefined "$(magick L2PLOT:Keys -format '%A' info:)"
for colour in '#d55e00' '#0072b2' '#009e73' '#a8a8a8'; do
    for region in 430x330+50+30 430x330+520+30 960x30+0+410; do
        [ "$(pixels_of "$colour" "$region")" -gt 20 ] || fail "no $colour in $region"
    done
done
[ "$(pixels_of '#009e73' 400x35+535+35)" -eq 0 ] || fail "Cubic3's gain is drawn above 1"
[ "$(pixels_of '#d55e00' 400x35+535+35)" -gt 20 ] || fail "L2Opt2's gain is not drawn above 1"
[ "$(pixels_of '#202020' 960x30+0+410)" -gt 200 ] || fail "the legend has no text"

# Neither fonts nor the drawing settings have any part in it.
magick -font no-such-font -fill red -stroke blue -pointsize 90 'l2plot:l2opt2, KEYS ,cubic3' other.png
same "with other settings" "$(magick plot.png -format '%#' info: || echo none)" "$(magick other.png -format '%#' info:)"

twelve=$(printf 'L2Photo%d,' {21..31})L2Opt32
for size in 1x1 3000x2 2x3000 300x500; do
    same "-size" "$size" "$(magick -size "$size" "L2PLOT:$twelve" -format '%wx%h' info:)"
done
magick L2PLOT: null:

refused 1 "did you mean Keys?" magick L2PLOT:L2Opt2,Kees bad.png
refused 1 "a name is missing" magick L2PLOT:Keys,,Linear bad.png
refused 1 "at most 12 kernels" magick "L2PLOT:$twelve,Keys" bad.png
refused 1 "no kernel is named" magick "L2PLOT:$(printf 'x%.0s' {1..200})" bad.png
refused 1 "nothing after the colon" magick L2PHANTOM:64x64 bad.png
for format in L2PLOT: L2PHANTOM:; do
    refused 1 "zero image size" magick -size 0x0 "$format" bad.png
    refused 1 "exceeds limit" magick -limit width 100 "$format" bad.png
done
[ ! -e bad.png ] || fail "a refused command left a file"
