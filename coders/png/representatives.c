#include "coders/png/representatives.h"

#include "image/channels.h"

#include <stdlib.h>

enum {
    ENOUGH_COLOURS = 264, /* stock stops counting at 259 */
    MOST_REPRESENTATIVES = 2 * ENOUGH_COLOURS + L2_PNG_QUESTIONS,
    SET_BITS = 11
};

/* A hash set with linear probing. */
typedef struct colour_set {
    size_t count;
    bool used[1 << SET_BITS];
    uint64_t colours[1 << SET_BITS];
} colour_set;

typedef struct search {
    const Image *image;
    const l2_png_tier *tier;
    l2_representatives *representatives;
    colour_set *narrow, *wide; /* the colours in 8 bits and in 16, or NULL once not needed */
    bool has_fractions; /* between 16-bit values, which HDRI stock counts as further colours */

    l2_png_row row;
    uint8_t *rounded, *exported;
    size_t columns[MOST_REPRESENTATIVES], found; /* this row's representatives */
} search;

static bool insert(colour_set *set, uint64_t colour)
{
    size_t slot = (size_t)(colour * 0x9e3779b97f4a7c15 >> (64 - SET_BITS));
    for (; set->used[slot]; slot = (slot + 1) % (1 << SET_BITS))
        if (set->colours[slot] == colour)
            return false;
    set->used[slot] = true;
    set->colours[slot] = colour;
    set->count++;
    return true;
}

static uint64_t to_16_bits(search *s, Quantum sample)
{
    const uint16_t whole = sample > 0 ? (uint16_t)(sample < 65535 ? sample : 65535) : 0;
    s->has_fractions |= (Quantum)whole != sample;
    return whole;
}

/* Adds the row's new colours to the set, and notes their columns. Returns whether more are
 * wanted. */
static inline bool add_new_colours(search *s, colour_set *set, bool is_wide)
{
    const l2_png_row row = s->row;
    const size_t own = s->representatives->answers.own_channels;
    uint64_t previous = 0;
    for (size_t x = 0; x < row.columns && set->count < ENOUGH_COLOURS; x++) {
        uint64_t colour = 0;
        for (size_t i = x * row.channels; i < x * row.channels + own; i++)
            colour = colour << 16 | (is_wide ? to_16_bits(s, row.samples[i]) : row.rounded[i]);
        if ((!x || colour != previous) && insert(set, colour))
            s->columns[s->found++] = x;
        previous = colour;
    }
    const bool has_every_grey = !is_wide && own == 1 && set->count == 256;
    return set->count < ENOUGH_COLOURS && !has_every_grey;
}

static void round_row(const search *s, l2_rounding rounding, uint8_t *to)
{
    const size_t count = s->row.columns * s->row.channels;
#if MAGICKCORE_HDRI_ENABLE
    s->tier->round_floats(rounding, s->row.samples, count, to);
#else
    s->tier->round_integers(rounding, s->row.samples, count, to);
#endif
}

static int compare_columns(const void *left, const void *right)
{
    const size_t a = *(const size_t *)left, b = *(const size_t *)right;
    return (a > b) - (a < b);
}

/* Copies the row's representatives from left to right, as stock's tRNS names the first transparent
 * colour that it meets. */
static void keep_representatives(search *s)
{
    const size_t channels = s->row.channels;
    qsort(s->columns, s->found, sizeof *s->columns, compare_columns);
    for (size_t i = 0; i < s->found; i++)
        if (!i || s->columns[i] != s->columns[i - 1])
            memcpy(s->representatives->pixels + s->representatives->count++ * channels,
                   s->row.samples + s->columns[i] * channels, channels * sizeof(Quantum));
}

static void search_row(search *s)
{
    round_row(s, L2_DEPTH_ROUNDING, s->rounded);
    round_row(s, L2_EXPORT_ROUNDING, s->exported);
    s->found = l2_png_ask_row(&s->representatives->answers, &s->row, s->columns);
    if (s->wide && !add_new_colours(s, s->wide, true))
        s->wide = NULL;
    if (s->narrow &&
        !(s->representatives->answers.may_use_8_bits && add_new_colours(s, s->narrow, false)))
        s->narrow = NULL;
    keep_representatives(s);
}

static bool is_finished(const search *s)
{
    return !s->narrow && !s->wide && !l2_png_has_open_questions(&s->representatives->answers);
}

static const char *search_rows(search *s, const l2_png_image *rows)
{
    l2_png_answers *answers = &s->representatives->answers;
    const bool has_colormap = s->image->storage_class == PseudoClass;
    for (size_t y = 0; y < s->image->rows && (has_colormap || !is_finished(s)); y++) {
        s->row.samples = rows->read_row(rows->context, y);
        if (!s->row.samples)
            return "its pixels cannot be read";
        /* Stock sometimes writes the colours of the colormap instead. */
        if (has_colormap && !l2_row_follows_colormap(s->image, s->row.samples))
            return "its pixels differ from its colormap";
        search_row(s);
    }
    answers->has_every_colour = answers->may_use_16_bits ? s->wide : s->narrow;
    return s->wide && s->has_fractions ? "it has few colours, some between 16-bit values" : NULL;
}

const char *l2_find_representatives(const l2_job *job, const ImageInfo *info,
                                    const l2_png_tier *tier, const l2_png_image *rows,
                                    l2_representatives *representatives)
{
    const Image *image = job->image;
    const l2_allocator *allocator = &job->budget.allocator;
    const size_t channels = GetPixelChannels(image), samples = image->columns * channels;
    *representatives = (l2_representatives){
        .pixels = l2_allocate(allocator, MOST_REPRESENTATIVES, channels * sizeof(Quantum)),
        .answers = l2_png_first_answers(info, image)};
    colour_set *sets = l2_allocate(allocator, 2, sizeof *sets);
    uint8_t *bytes = l2_allocate(allocator, 2, samples);
    const char *reason = L2_NO_MEMORY;
    if (representatives->pixels && sets && bytes) {
        memset(sets, 0, 2 * sizeof *sets);
        search s = {
            .image = image,
            .tier = tier,
            .representatives = representatives,
            .narrow = &sets[0],
            .wide = representatives->answers.may_use_16_bits ? &sets[1] : NULL,
            .row = {image->columns, channels, NULL, bytes, bytes + samples},
            .rounded = bytes,
            .exported = bytes + samples,
        };
        reason = search_rows(&s, rows);
    }
    l2_release(sets);
    l2_release(bytes);
    return reason;
}
