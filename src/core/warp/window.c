#include "warp/window.h"

typedef struct staging {
    const l2_stager *stager;
    const l2_source *source;
    const l2_window *window;
    l2_repeat across, down;
} staging;

size_t l2_window_floats(size_t pixels, size_t channels)
{
    /* The sampler reads, and the decoder writes, whole vectors past the last pixel. */
    return l2_product(4 * pixels + 2 * (size_t)L2_MAX_LANES, l2_planes(channels));
}

static void copy_pixels(const l2_window *window, float *to, const float *from, size_t count)
{
    for (size_t p = 0, at = 0; p < l2_planes(window->channels); p++, at += window->plane_stride)
        memcpy(to + at, from + at, count * 4 * sizeof *to);
}

/* Extends the `period` pixels before `to` over `count` more. */
static void repeat_pixels(const l2_window *window, float *to, size_t period, size_t count)
{
    const float *from = to - 4 * period;
    for (size_t done = 0; done < count;) {
        const size_t run = l2_min(period + done, count - done);
        copy_pixels(window, to + 4 * done, from, run);
        done += run;
    }
}

static void reverse_pixels(const l2_window *window, float *pixels, size_t count)
{
    for (size_t p = 0; p < l2_planes(window->channels); p++, pixels += window->plane_stride) {
        for (float *left = pixels, *right = pixels + 4 * (count - 1); left < right;
             left += 4, right -= 4) {
            float held[4];
            memcpy(held, left, sizeof held);
            memcpy(left, right, sizeof held);
            memcpy(right, held, sizeof held);
        }
    }
}

static void put_background(const staging *s, float *to, size_t count)
{
    for (size_t p = 0; p < l2_planes(s->window->channels); p++)
        memcpy(to + p * s->window->plane_stride, s->stager->background + 4 * p, 4 * sizeof *to);
    repeat_pixels(s->window, to + 4, 1, count - 1);
}

static bool put_source(const staging *s, float *to, size_t x, size_t y, size_t count)
{
    const l2_source *source = s->source;
    const size_t limit = source->read ? L2_READ_PIXELS : count;
    for (size_t done = 0; done < count; done += limit) {
        const size_t run = l2_min(limit, count - done);
        const char *pixels =
            source->read ? source->read(source->context, x + done, y, run, s->stager->read_buffer)
                         : l2_row(&source->rows, y) + x * l2_pixel_bytes(&source->layout);
        if (!pixels)
            return false;
        s->stager->tier->decode(&source->layout, pixels, run, to + 4 * done,
                                s->window->plane_stride);
    }
    return true;
}

/* Each of these stages a run of up to `room` pixels from column x on, and returns its length, or 0
 * if reading failed. */
static size_t put_by_pattern(const staging *s, float *to, ptrdiff_t x, ptrdiff_t y)
{
    if (s->stager->edges->pattern->locate(s->source->size, &x, &y))
        return put_source(s, to, (size_t)x, (size_t)y, 1);
    put_background(s, to, 1);
    return 1;
}

static size_t put_by_rule(const staging *s, float *to, ptrdiff_t x, size_t y, size_t room)
{
    const l2opt_edge rule = s->stager->edges->across;
    const ptrdiff_t width = (ptrdiff_t)s->source->size.width;
    const ptrdiff_t column = l2_edge_index(rule, x, width);
    const bool outside = x < 0 || x >= width;
    if (outside && (rule == L2OPT_EDGE_BACKGROUND || rule == L2OPT_EDGE_CLAMP)) {
        const size_t run = x < 0 ? l2_min((size_t)-x, room) : room;
        if (column == L2_BACKGROUND)
            put_background(s, to, 1);
        else if (!put_source(s, to, (size_t)column, y, 1))
            return 0;
        repeat_pixels(s->window, to + 4, 1, run - 1);
        return run;
    }
    const bool reversed = outside && rule == L2OPT_EDGE_MIRROR && l2_modulo(x, 2 * width) >= width;
    const size_t run = l2_min((size_t)(reversed ? column + 1 : width - column), room);
    if (!put_source(s, to, reversed ? (size_t)column + 1 - run : (size_t)column, y, run))
        return 0;
    if (reversed)
        reverse_pixels(s->window, to, run);
    return run;
}

static bool stage_row(const staging *s, float *row, ptrdiff_t y)
{
    const l2_edges *edges = s->stager->edges;
    const ptrdiff_t width = (ptrdiff_t)s->source->size.width,
                    height = (ptrdiff_t)s->source->size.height;
    const ptrdiff_t source_y = edges->pattern ? y : l2_edge_index(edges->down, y, height);
    if (!edges->pattern && source_y == L2_BACKGROUND) {
        put_background(s, row, s->window->width);
        return true;
    }
    const size_t fresh = l2_repeats_throughout(&s->across)
                             ? l2_min((size_t)s->across.period, s->window->width)
                             : s->window->width;
    for (size_t done = 0; done < fresh;) {
        const ptrdiff_t x = s->window->x + (ptrdiff_t)done;
        const bool inside = x >= 0 && x < width && source_y >= 0 && source_y < height;
        const size_t run = edges->pattern && !inside
                               ? put_by_pattern(s, row + 4 * done, x, y)
                               : put_by_rule(s, row + 4 * done, x, (size_t)source_y, fresh - done);
        if (!run)
            return false;
        done += run;
    }
    repeat_pixels(s->window, row + 4 * fresh, fresh, s->window->width - fresh);
    return true;
}

void l2_prefetch_rows(const l2_source *source, const l2_window *window, l2_span rows)
{
    const ptrdiff_t width = (ptrdiff_t)source->size.width, height = (ptrdiff_t)source->size.height;
    const size_t pixel_bytes = l2_pixel_bytes(&source->layout);
    const size_t first = (size_t)l2_clamp(window->x, 0, width) * pixel_bytes;
    const size_t end =
        (size_t)l2_clamp(window->x + (ptrdiff_t)window->width, 0, width) * pixel_bytes;
    for (size_t i = rows.first; i < rows.end && !source->read; i++) {
        const ptrdiff_t y = window->y + (ptrdiff_t)i;
        for (size_t at = first; at < end && y >= 0 && y < height; at += L2_ALIGNMENT)
            __builtin_prefetch(l2_row(&source->rows, (size_t)y) + at, 0, 2);
    }
}

bool l2_stage(const l2_stager *stager, const l2_source *source, l2_window *window)
{
    const l2_edges *edges = stager->edges;
    const staging s = {stager, source, window,
                       l2_repeat_of(edges->across, edges->pattern, source->size.width),
                       l2_repeat_of(edges->down, edges->pattern, source->size.height)};
    window->pixels = stager->memory;
    window->channels = source->layout.channels;
    window->plane_stride = l2_window_floats(window->width * window->height, 1);
    const size_t period = (size_t)s.down.period, row_floats = 4 * window->width;
    for (size_t i = 0; i < window->height; i++) {
        const ptrdiff_t y = window->y + (ptrdiff_t)i;
        float *row = stager->memory + i * row_floats;

        if (i >= period && l2_fold(&s.down, y) == l2_fold(&s.down, y - s.down.period))
            copy_pixels(window, row, row - period * row_floats, window->width);
        else if (!stage_row(&s, row, y))
            return false;
    }
    /* The sampler gives what follows the last pixel a weight of 0, so that must not be NaN. */
    for (size_t p = 0; p < l2_planes(window->channels); p++)
        memset(stager->memory + p * window->plane_stride + window->height * row_floats, 0,
               L2_MAX_LANES * sizeof(float));
    return true;
}
