/* What lies beyond an image, one axis at a time. */
#ifndef L2_EDGE_H
#define L2_EDGE_H

#include "base/layout.h"

enum {
    L2_BACKGROUND = -1
};

/* Virtual pixels that no rule for each axis describes, such as a checkerboard of tiles. */
typedef struct l2_pattern {
    /* Moves (x, y), which is outside the image, to the pixel that it shows. Returns false if it
     * shows the background. */
    bool (*locate)(l2_size size, ptrdiff_t *x, ptrdiff_t *y);
    /* From `margin` pixels beyond the image on, the pattern repeats every `period`. With a period
     * of 0 it repeats everywhere, every two images. */
    ptrdiff_t margin, period;
} l2_pattern;

typedef struct l2_edges {
    l2opt_edge across, down;
    const l2_pattern *pattern; /* overrides `across` and `down`, unless NULL */
    bool drop; /* overrides the rest: samples beyond the image are left out, as in a resize */
} l2_edges;

static inline ptrdiff_t l2_modulo(ptrdiff_t k, ptrdiff_t period)
{
    const ptrdiff_t rest = k % period; // NOLINT(clang-analyzer-core.DivideZero): no side is 0
    return rest < 0 ? rest + period : rest;
}

/* The sample that index k shows on an axis of n, or L2_BACKGROUND. */
static inline ptrdiff_t l2_edge_index(l2opt_edge rule, ptrdiff_t k, ptrdiff_t n)
{
    if (k >= 0 && k < n)
        return k;
    switch (rule) {
    case L2OPT_EDGE_CLAMP:
        return k < 0 ? 0 : n - 1;
    case L2OPT_EDGE_TILE:
        return l2_modulo(k, n);
    case L2OPT_EDGE_MIRROR:
        k = l2_modulo(k, 2 * n);
        return k < n ? k : 2 * n - 1 - k;
    default:
        return L2_BACKGROUND;
    }
}

/* How an axis repeats once its edge rule extends it without end. Indices first ... end - 1 show all
 * that there is to see: beyond them it repeats every `period`. */
typedef struct l2_repeat {
    ptrdiff_t first, end, period;
} l2_repeat;

static inline l2_repeat l2_repeat_of(l2opt_edge rule, const l2_pattern *pattern, size_t size)
{
    const ptrdiff_t n = (ptrdiff_t)size;
    if (pattern && pattern->period) {
        const ptrdiff_t beyond = pattern->margin + pattern->period;
        return (l2_repeat){-beyond, n + beyond, pattern->period};
    }
    if (pattern || rule == L2OPT_EDGE_MIRROR)
        return (l2_repeat){0, 2 * n, 2 * n};
    return rule == L2OPT_EDGE_TILE ? (l2_repeat){0, n, n} : (l2_repeat){-1, n + 1, 1};
}

static inline bool l2_repeats_throughout(const l2_repeat *repeat)
{
    return repeat->end - repeat->first == repeat->period;
}

/* Returns the index in first ... end - 1 that shows the same sample as k. */
static inline ptrdiff_t l2_fold(const l2_repeat *repeat, ptrdiff_t k)
{
    if (k < repeat->first)
        return repeat->first + l2_modulo(k - repeat->first, repeat->period);
    if (k >= repeat->end)
        return repeat->end - repeat->period + l2_modulo(k - repeat->end, repeat->period);
    return k;
}

#endif
