/* Two things cannot be told from one band at a low cost.
 *
 * The compressor's probes find long repeats, but not a small gain that is spread over many short
 * matches, as in a photograph that is very smooth or was once a JPEG. Where strips show that such
 * gains add up, every band is searched.
 *
 * ImageMagick never filters grey rows. That is far larger for a photograph, but often smaller for
 * text, so grey is tried both ways. */
#include "codec/png/strategy.h"

/* Sizes, as multiples of the size with every band searched. Between the outer two, more strips are
 * tried before deciding. */
#define CLEARLY_SMALL_ENOUGH 1.01
#define SMALL_ENOUGH 1.033
#define CLEARLY_TOO_LARGE 1.06

/* An image of a few bands gives few strips to judge by, and costs little to search. */
#define SMALL_ENOUGH_IF_FEW_BANDS 1.018
#define SMALL_ENOUGH_FOR_A_WISH 1.015

/* In a drawing or a blur that shrinks further than this, the cuts between bands and the luck of a
 * search are worth more than 3%. */
#define LEAST_SHARE_FOR_A_WISH 0.17

enum {
    STRIP_BYTES = 12 << 10,
    LEAST_STRIPS = 4,
    MOST_STRIPS = 8,
    FEW_BANDS = 3,
    QUICKLY_SEARCHED = 1 << 17 /* bytes, about as many as a trial takes */
};

typedef struct sizes {
    double searched; /* throughout */
    double probed;   /* searched only where the probes ask for it */
} sizes;

static void try_rows(l2_png_encoder *encoder, l2_span rows, bool unfiltered, sizes *total)
{
    l2_png_band band;
    if (!l2_png_encode_rows(encoder, rows, (l2_png_strategy){unfiltered, true}, &band))
        return;
    total->searched += (double)band.data.size;
    total->probed += (double)band.data.size_if_probed;
}

static bool is_clear(const sizes *total)
{
    return total->probed < CLEARLY_SMALL_ENOUGH * total->searched ||
           total->probed > CLEARLY_TOO_LARGE * total->searched;
}

bool l2_png_choose_strategy(l2_png_encoder *encoder, const l2_png_image *image,
                            l2_png_strategy *strategy)
{
    const l2_png_format *format = &image->format;
    const bool has_wish = image->wish != L2_ABOUT_DEFAULT;
    const bool is_small = l2_png_rows_to_fill(format, QUICKLY_SEARCHED) == format->height;
    *strategy = (l2_png_strategy){.always_searches = true};
    if (is_small && !format->is_grey && !has_wish)
        return true;

    const size_t rows = l2_png_rows_to_fill(format, is_small ? QUICKLY_SEARCHED : STRIP_BYTES);
    const size_t strips = is_small ? 1 : l2_min(format->height / (4 * rows) + 1, MOST_STRIPS);
    sizes totals[2] = {{0}}; /* with filters, and without */
    bool unfiltered = false;
    for (uint32_t i = 0;
         i < strips && (i < LEAST_STRIPS || has_wish || !is_clear(&totals[unfiltered])); i++) {
        const size_t first = l2_spread(i, format->height - rows + 1);
        try_rows(encoder, (l2_span){first, first + rows}, false, &totals[0]);
        if (format->is_grey) {
            try_rows(encoder, (l2_span){first, first + rows}, true, &totals[1]);
            unfiltered = totals[1].searched <= totals[0].searched;
        }
    }
    const sizes *total = &totals[unfiltered];
    const bool has_few_bands =
        l2_png_rows_to_fill(format, FEW_BANDS * L2_PNG_BAND_BYTES) == format->height;
    const double allowed = has_wish        ? SMALL_ENOUGH_FOR_A_WISH
                           : has_few_bands ? SMALL_ENOUGH_IF_FEW_BANDS
                                           : SMALL_ENOUGH;
    *strategy =
        (l2_png_strategy){unfiltered, is_small || total->probed > allowed * total->searched};
    const size_t tried = strips * rows * l2_png_filtered_row_bytes(format);
    return !has_wish || total->searched > LEAST_SHARE_FOR_A_WISH * (double)tried;
}
