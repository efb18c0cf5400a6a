#include "fast_png/witnesses.h"

enum {
    ENOUGH_COLOURS = 264, /* stock stops counting at 259 */
    SET_BITS = 11
};

typedef enum question {
    IS_COLOURED,
    IS_COLOURED_IN_8_BITS,
    IS_TRANSLUCENT,
    IS_TRANSLUCENT_IN_8_BITS,
    COLOUR_NEEDS_16_BITS,
    ALPHA_NEEDS_16_BITS,
    ROUNDINGS_DIFFER, /* so that stock's file shows which it used */
    QUESTIONS
} question;

/* A hash set with linear probing. */
typedef struct colour_set {
    size_t count;
    bool used[1 << SET_BITS];
    uint64_t colours[1 << SET_BITS];
} colour_set;

typedef struct search {
    const Image *image;
    const l2_png_tier *tier;
    l2_witnesses *witnesses;
    size_t channels, colour_channels;
    size_t alpha;        /* its offset, or 0 if there is none */
    size_t own_channels; /* colour and alpha, which come first */
    bool open[QUESTIONS];
    colour_set *narrow, *wide; /* the colours in 8 bits and in 16, or NULL once not needed */
    bool has_fractions;        /* which HDRI stock counts as further colours */

    const Quantum *row;
    uint8_t *bytes, *exported; /* the row under L2_DEPTH_ROUNDING and L2_EXPORT_ROUNDING */
} search;

static void add_witness(search *s, size_t x)
{
    memcpy(s->witnesses->pixels + s->witnesses->count++ * s->channels, s->row + x * s->channels,
           s->channels * sizeof(Quantum));
}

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

/* Returns whether the set has room for more. */
static inline bool add_new_colours(search *s, colour_set *set, bool is_wide)
{
    const size_t columns = s->image->columns, channels = s->channels, own = s->own_channels;
    uint64_t previous = 0;
    for (size_t x = 0; x < columns && set->count < ENOUGH_COLOURS; x++) {
        uint64_t colour = 0;
        for (size_t i = x * channels; i < x * channels + own; i++)
            colour = colour << 16 | (is_wide ? to_16_bits(s, s->row[i]) : s->bytes[i]);
        if ((!x || colour != previous) && insert(set, colour))
            add_witness(s, x);
        previous = colour;
    }
    const bool has_every_grey = !is_wide && own == 1 && set->count == 256;
    return set->count < ENOUGH_COLOURS && !has_every_grey;
}

static inline bool answers(const search *s, question q, size_t x)
{
    const Quantum *pixel = s->row + x * s->channels;
    const uint8_t *bytes = s->bytes + x * s->channels;
    bool differs = false;
    switch (q) {
    case IS_COLOURED:
        return pixel[0] != pixel[1] || pixel[0] != pixel[2];
    case IS_COLOURED_IN_8_BITS:
        return bytes[0] != bytes[1] || bytes[0] != bytes[2];
    case IS_TRANSLUCENT:
        return pixel[s->alpha] != OpaqueAlpha;
    case IS_TRANSLUCENT_IN_8_BITS:
        return bytes[s->alpha] != UINT8_MAX;
    case ALPHA_NEEDS_16_BITS:
        return pixel[s->alpha] != (Quantum)(257 * bytes[s->alpha]);
    case COLOUR_NEEDS_16_BITS:
        for (size_t i = 0; i < s->colour_channels; i++)
            differs |= pixel[i] != (Quantum)(257 * bytes[i]);
        return differs;
    default:
        return memcmp(bytes, s->exported + x * s->channels, s->own_channels) != 0;
    }
}

/* Inlined, so that each question gets a loop of its own. */
static inline __attribute__((always_inline)) void ask(search *s, question q)
{
    const size_t columns = s->open[q] ? s->image->columns : 0;
    for (size_t x = 0; x < columns; x++) {
        if (answers(s, q, x)) {
            add_witness(s, x);
            s->open[q] = false;
            return;
        }
    }
}

static void round_row(const search *s, l2_rounding rounding, uint8_t *to)
{
    const size_t count = s->image->columns * s->channels;
#if MAGICKCORE_HDRI_ENABLE
    s->tier->round_floats(rounding, s->row, count, to);
#else
    s->tier->round_integers(rounding, s->row, count, to);
#endif
}

static void search_row(search *s)
{
    round_row(s, L2_DEPTH_ROUNDING, s->bytes);
    /* Colours come first, so that they keep their order: stock's tRNS names the first it meets. */
    if (s->wide && !add_new_colours(s, s->wide, true))
        s->wide = NULL;
    if (s->narrow && !add_new_colours(s, s->narrow, false))
        s->narrow = NULL;

    ask(s, IS_COLOURED);
    if (!s->open[IS_COLOURED])
        ask(s, IS_COLOURED_IN_8_BITS);
    ask(s, IS_TRANSLUCENT);
    if (!s->open[IS_TRANSLUCENT]) {
        ask(s, IS_TRANSLUCENT_IN_8_BITS);
        ask(s, ALPHA_NEEDS_16_BITS);
    }
    ask(s, COLOUR_NEEDS_16_BITS);
    if (s->open[ROUNDINGS_DIFFER]) {
        round_row(s, L2_EXPORT_ROUNDING, s->exported);
        if (memcmp(s->bytes, s->exported, s->image->columns * s->channels) != 0)
            ask(s, ROUNDINGS_DIFFER);
    }
    /* Stock reduces a 16-bit image to 8 bits only if its colours fit. */
    if (s->image->depth > 8 && !s->open[COLOUR_NEEDS_16_BITS])
        s->narrow = NULL;
}

static bool is_finished(const search *s)
{
    for (size_t q = 0; q < QUESTIONS; q++)
        if (s->open[q])
            return false;
    return !s->narrow && !s->wide;
}

/* Stock sometimes writes the colours of the colormap instead, so the two must agree. */
static bool follows_colormap(const Image *image, const Quantum *pixel)
{
    for (size_t x = 0; x < image->columns; x++, pixel += GetPixelChannels(image)) {
        const double index = GetPixelIndex(image, pixel);
        if (!(index >= 0 && index < (double)image->colors))
            return false;
        const PixelInfo *entry = &image->colormap[(size_t)index];
        if (entry->red != GetPixelRed(image, pixel) ||
            entry->green != GetPixelGreen(image, pixel) ||
            entry->blue != GetPixelBlue(image, pixel) ||
            (image->alpha_trait && entry->alpha != GetPixelAlpha(image, pixel)))
            return false;
    }
    return true;
}

static bool search_rows(search *s, const l2_png_image *rows)
{
    const bool has_colormap = s->image->storage_class == PseudoClass;
    for (size_t y = 0; y < s->image->rows && (has_colormap || !is_finished(s)); y++) {
        s->row = rows->read_row(rows->context, y);
        if (!s->row || (has_colormap && !follows_colormap(s->image, s->row)))
            return false;
        search_row(s);
    }
    s->witnesses->has_every_colour = s->image->depth > 8 ? s->wide : s->narrow;
    return !(s->wide && s->has_fractions);
}

bool l2_find_witnesses(const l2_job *job, const l2_png_tier *tier, const l2_png_image *rows,
                       l2_witnesses *witnesses)
{
    const Image *image = job->image;
    const l2_allocator *allocator = &job->budget.allocator;
    const size_t channels = GetPixelChannels(image), samples = image->columns * channels;
    const bool is_rgb = GetPixelChannelOffset(image, GreenPixelChannel) != 0;
    const bool has_alpha = image->alpha_trait != UndefinedPixelTrait;
    const size_t colour_channels = is_rgb ? 3 : 1;

    *witnesses = (l2_witnesses){.pixels = l2_allocate(allocator, 2 * ENOUGH_COLOURS + QUESTIONS,
                                                      channels * sizeof(Quantum))};
    colour_set *sets = l2_allocate(allocator, 2, sizeof *sets);
    uint8_t *bytes = l2_allocate(allocator, 2, samples);
    bool found = witnesses->pixels && sets && bytes;
    if (found) {
        memset(sets, 0, 2 * sizeof *sets);
        search s = {
            .image = image,
            .tier = tier,
            .witnesses = witnesses,
            .channels = channels,
            .colour_channels = colour_channels,
            .alpha = has_alpha ? colour_channels : 0,
            .own_channels = colour_channels + has_alpha,
            .open = {is_rgb, is_rgb, has_alpha, has_alpha, true, has_alpha, true},
            .narrow = &sets[0],
            .wide = image->depth > 8 ? &sets[1] : NULL,
            .bytes = bytes,
            .exported = bytes + samples,
        };
        found = search_rows(&s, rows);
    }
    l2_release(sets);
    l2_release(bytes);
    return found;
}
