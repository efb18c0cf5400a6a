#include "pixels/orient.h"

#include "base/allocate.h"

enum {
    TILE_WIDTH = 32 /* source rows, of which a band's share stays in the first-level cache */
};

/* The source as the result sees it: its first pixel, and the steps to the next column and row. */
typedef struct walk {
    const char *origin;
    ptrdiff_t across, down;
    size_t width, tile_width;
} walk;

static walk walk_of(const l2_orienting *job)
{
    const l2_orientation o = job->orientation;
    const l2_size size = job->source_size;
    const ptrdiff_t x_step = (ptrdiff_t)job->pixel_bytes * (o.mirrors_x ? -1 : 1);
    const ptrdiff_t y_step = job->source.stride * (o.mirrors_y ? -1 : 1);
    const char *origin = l2_row(&job->source, o.mirrors_y ? size.height - 1 : 0) +
                         (o.mirrors_x ? size.width - 1 : 0) * job->pixel_bytes;
    return o.swaps_axes ? (walk){origin, y_step, x_step, size.height, TILE_WIDTH}
                        : (walk){origin, x_step, y_step, size.width, size.width};
}

/* Each column of a tile lies in another source row, which the hardware prefetcher misses. */
static void prefetch_column(const walk *w, size_t x, l2_span band)
{
    const size_t lowest = w->down > 0 ? band.first : band.end - 1;
    const char *from = w->origin + (ptrdiff_t)x * w->across + (ptrdiff_t)lowest * w->down;
    const size_t bytes = (band.end - band.first) * (size_t)(w->down > 0 ? w->down : -w->down);
    for (size_t i = 0; i < bytes; i += L2_ALIGNMENT)
        __builtin_prefetch(from + i);
}

static inline __attribute__((always_inline)) void move_pixels(walk w, const l2_rows *result,
                                                              l2_span band, size_t bytes)
{
    for (size_t left = 0; left < w.width; left += w.tile_width) {
        const size_t count = l2_min(w.tile_width, w.width - left);
        for (size_t y = band.first; y < band.end; y++) {
            const size_t ahead = left + count + y - band.first;
            if (y - band.first < w.tile_width && ahead < w.width)
                prefetch_column(&w, ahead, band);
            const char *from = w.origin + (ptrdiff_t)y * w.down + (ptrdiff_t)left * w.across;
            char *to = l2_row(result, y) + left * bytes;
#pragma GCC unroll 4
            for (size_t x = 0; x < count; x++)
                memcpy(to + x * bytes, from + (ptrdiff_t)x * w.across, bytes);
        }
    }
}

void l2_orient_band(const l2_orienting *job, const l2_rows *result, l2_span band)
{
    const walk w = walk_of(job);
    if (!job->orientation.swaps_axes && !job->orientation.mirrors_x) {
        for (size_t y = band.first; y < band.end; y++)
            memcpy(l2_row(result, y), w.origin + (ptrdiff_t)y * w.down, w.width * job->pixel_bytes);
        return;
    }
    /* A constant size makes the copy an instruction or two. */
    switch (job->pixel_bytes) {
    case 2:
        move_pixels(w, result, band, 2);
        break;
    case 4:
        move_pixels(w, result, band, 4);
        break;
    case 6:
        move_pixels(w, result, band, 6);
        break;
    case 8:
        move_pixels(w, result, band, 8);
        break;
    case 12:
        move_pixels(w, result, band, 12);
        break;
    case 16:
        move_pixels(w, result, band, 16);
        break;
    default:
        move_pixels(w, result, band, job->pixel_bytes);
    }
}
