/* Two things cannot be told from one band at a low cost.
 *
 * The compressor's probes find long repeats, but not a small gain that is spread over many short
 * matches, as in a photograph that is very smooth or was once a JPEG. Where strips show that such
 * gains add up, every band is searched, and no harder than they need.
 *
 * ImageMagick never filters grey rows. That is far larger for a photograph, but often smaller for
 * text, so grey is tried both ways. */
#include "codec/png/strategy.h"

#include <math.h>

/* Sizes, as multiples of the size after a thorough search. Between the outer two, more strips are
 * tried before deciding. */
#define CLEARLY_SMALL_ENOUGH 1.01
#define SMALL_ENOUGH 1.033
#define CLEARLY_TOO_LARGE 1.06

/* An image of a few bands gives few strips to judge by, and costs little to search. */
#define SMALL_ENOUGH_IF_FEW_BANDS 1.018
#define SMALL_ENOUGH_FOR_A_LEVEL 1.015

/* Where a thorough search gains this much on a plain one, it is as far ahead of zlib's default. */
#define SMALL_ENOUGH_IF_SEARCHED 1.06

/* In a drawing that shrinks further than this, the cuts between bands and the luck of a
 * search are worth more than 3%. */
#define LEAST_SHARE_FOR_A_LEVEL 0.06

/* Where the search alone shrinks the data to this share, as in a computed gradient, a few strips
 * say little about the effort that it needs. zlib's hundreds of tries at each byte can gain over 3%
 * too. */
#define SHARE_IF_COMPUTED 0.72

/* Where one strip is this much smaller than another, as on a page of text with a photograph, a few
 * of them do not show how much there is of each part. */
#define SHARE_IF_MIXED 0.4

/* Strips that shrink this far are mostly the headers of their blocks. */
#define SHARE_IF_NEARLY_FLAT 0.01

enum {
    STRIP_BYTES = 12 << 10,
    LEAST_STRIPS = 4,
    MOST_STRIPS = 8,
    FEW_BANDS = 3,
    QUICKLY_SEARCHED = 1 << 17 /* bytes, about as many as a trial takes */
};

/* The size after each effort, and then with no search. */
enum {
    UNSEARCHED = L2_EFFORTS
};
typedef double sizes[UNSEARCHED + 1];

/* Returns their size after a thorough search. */
static double try_rows(l2_png_encoder *encoder, l2_span rows, bool unfiltered, sizes total)
{
    l2_png_band band = {0};
    for (l2_effort effort = 0; effort < L2_EFFORTS; effort++)
        if (l2_png_encode_rows(encoder, rows, (l2_png_strategy){unfiltered, effort}, &band)) {
            total[effort] += (double)band.data.size;
            total[UNSEARCHED] += (double)band.data.unsearched_size;
        }
    return (double)band.data.size;
}

static l2_effort least_effort(const sizes total, double allowed)
{
    l2_effort effort = 0;
    while (total[effort] > allowed * total[L2_SEARCH_THOROUGHLY])
        effort++;
    return effort;
}

static bool is_clear(const sizes total)
{
    return least_effort(total, CLEARLY_SMALL_ENOUGH) == least_effort(total, CLEARLY_TOO_LARGE);
}

static bool is_smaller_unfiltered(l2_png_encoder *encoder, const l2_png_format *format)
{
    const size_t rows = l2_png_rows_to_fill(format, QUICKLY_SEARCHED);
    const size_t first = (format->height - rows) / 2;
    l2_png_band bands[2] = {0};
    for (size_t i = 0; i < 2; i++)
        (void)l2_png_encode_rows(encoder, (l2_span){first, first + rows},
                                 (l2_png_strategy){i, L2_SEARCH_THOROUGHLY}, &bands[i]);
    return bands[1].data.size <= bands[0].data.size;
}

bool l2_png_choose_strategy(l2_png_encoder *encoder, const l2_png_image *image, bool has_level,
                            l2_png_strategy *strategy)
{
    const l2_png_format *format = &image->format;
    const bool is_small = l2_png_rows_to_fill(format, QUICKLY_SEARCHED) == format->height;
    *strategy = (l2_png_strategy){.effort = L2_SEARCH_THOROUGHLY};
    if (is_small && !format->is_grey && !has_level)
        return true;

    const size_t rows = l2_png_rows_to_fill(format, is_small ? QUICKLY_SEARCHED : STRIP_BYTES);
    const size_t strips = is_small ? 1 : l2_min(format->height / (4 * rows) + 1, MOST_STRIPS);
    sizes totals[2] = {{0}}; /* with filters, and without */
    bool unfiltered = false;
    double tried = 0, least_strip = INFINITY, greatest_strip = 0;
    for (uint32_t i = 0;
         i < strips && (i < LEAST_STRIPS || has_level || !is_clear(totals[unfiltered])); i++) {
        const size_t first = l2_spread(i, format->height - rows + 1);
        const double size = try_rows(encoder, (l2_span){first, first + rows}, false, totals[0]);
        least_strip = fmin(least_strip, size);
        greatest_strip = fmax(greatest_strip, size);
        tried += (double)(rows * l2_png_filtered_row_bytes(format));
        if (format->is_grey) {
            try_rows(encoder, (l2_span){first, first + rows}, true, totals[1]);
            unfiltered = totals[1][L2_SEARCH_THOROUGHLY] <= totals[0][L2_SEARCH_THOROUGHLY];
        }
    }
    if (format->is_grey && totals[unfiltered][L2_SEARCH_THOROUGHLY] < SHARE_IF_NEARLY_FLAT * tried)
        unfiltered = is_smaller_unfiltered(encoder, format);
    const bool has_few_bands =
        l2_png_rows_to_fill(format, FEW_BANDS * L2_PNG_BAND_BYTES) == format->height;
    const double allowed = has_level       ? SMALL_ENOUGH_FOR_A_LEVEL
                           : has_few_bands ? SMALL_ENOUGH_IF_FEW_BANDS
                                           : SMALL_ENOUGH;
    strategy->unfiltered = unfiltered;
    const double *total = totals[unfiltered];
    if (!is_small)
        strategy->effort = least_effort(total, allowed);
    if (!is_small && !has_level && strategy->effort > L2_SEARCH &&
        total[L2_SEARCH] <= SMALL_ENOUGH_IF_SEARCHED * total[L2_SEARCH_THOROUGHLY])
        strategy->effort = L2_SEARCH;
    const double least = total[L2_SEARCH_THOROUGHLY];
    const bool is_computed = least <= SHARE_IF_COMPUTED * total[UNSEARCHED];
    const bool is_mixed = least_strip < SHARE_IF_MIXED * greatest_strip;
    if (is_computed || (has_level && is_mixed))
        strategy->effort = L2_SEARCH_THOROUGHLY;
    return !has_level || (!is_computed && least > LEAST_SHARE_FOR_A_LEVEL * tried);
}
