#include "warp/pyramid.h"

void l2_pyramid_init(l2_pyramid *pyramid, const l2_allocator *allocator, const l2_source *source)
{
    *pyramid = (l2_pyramid){.allocator = allocator, .count = 1, .lock = PTHREAD_MUTEX_INITIALIZER};
    pyramid->levels[0] = *source;
    for (l2_size size = source->size; size.width > 1 || size.height > 1;) {
        size.width = (size.width - 1) / L2_LEVEL_FACTOR + 1;
        size.height = (size.height - 1) / L2_LEVEL_FACTOR + 1;
        pyramid->levels[pyramid->count++] = (l2_source){
            .size = size, .layout = {.sample = L2OPT_F32, .channels = source->layout.channels}};
    }
}

void l2_pyramid_destroy(l2_pyramid *pyramid)
{
    l2_release(pyramid->memory);
    pthread_mutex_destroy(&pyramid->lock);
}

/* A sample gives all of its weight to the two nearest cells. That is a triangle filter which also
 * keeps the image's mean, so that a tiled plane has one colour at every distance. */
typedef struct share {
    size_t cells[2];
    double weights[2];
} share;

static share share_of(size_t k, size_t samples, size_t cells)
{
    const double position = ((double)k + 0.5) * (double)cells / (double)samples + 0.5;
    const size_t right = (size_t)position;
    const double part = position - (double)right;
    return (share){{right ? right - 1 : 0, l2_min(right, cells - 1)}, {1 - part, part}};
}

/* Sums hold each cell's channels and then its weight. */
static bool sum_row(const l2_stager *stager, const l2_source *from, size_t y, size_t cells,
                    double *sums)
{
    const size_t channels = from->layout.channels;
    memset(sums, 0, cells * (channels + 1) * sizeof *sums);
    for (size_t x = 0; x < from->size.width; x += L2_READ_PIXELS) {
        l2_window run = {.x = (ptrdiff_t)x,
                         .y = (ptrdiff_t)y,
                         .width = l2_min(L2_READ_PIXELS, from->size.width - x),
                         .height = 1};
        if (!l2_stage(stager, from, &run))
            return false;
        for (size_t i = 0; i < run.width; i++) {
            const share s = share_of(x + i, from->size.width, cells);
            for (size_t side = 0; side < 2; side++) {
                double *sum = sums + s.cells[side] * (channels + 1);
                for (size_t c = 0; c < channels; c++)
                    sum[c] += s.weights[side] * l2_window_sample(&run, i, c);
                sum[channels] += s.weights[side];
            }
        }
    }
    return true;
}

/* Divides a finished row of sums by its weights, and clears it for reuse. */
static void emit_row(const l2_source *to, size_t y, double *sums)
{
    const size_t channels = to->layout.channels;
    float *row = (void *)l2_row(&to->rows, y);
    for (size_t x = 0; x < to->size.width; x++, sums += channels + 1) {
        for (size_t c = 0; c < channels; c++)
            *row++ = (float)(sums[c] / sums[channels]);
        memset(sums, 0, (channels + 1) * sizeof *sums);
    }
}

/* `sums` has room for three rows: the one just read, and the two rows of cells that are open. */
static bool reduce(const l2_stager *stager, const l2_source *from, const l2_source *to,
                   double *sums)
{
    const size_t count = to->size.width * (to->layout.channels + 1);
    double *open[2] = {sums + count, sums + 2 * count};
    memset(open[0], 0, 2 * count * sizeof *sums);
    size_t done = 0;
    for (size_t y = 0; y < from->size.height; y++) {
        const share s = share_of(y, from->size.height, to->size.height);
        for (; done < s.cells[0]; done++)
            emit_row(to, done, open[done % 2]);
        if (!sum_row(stager, from, y, to->size.width, sums))
            return false;
        for (size_t side = 0; side < 2; side++)
            for (size_t i = 0; i < count; i++)
                open[s.cells[side] % 2][i] += s.weights[side] * sums[i];
    }
    for (; done < to->size.height; done++)
        emit_row(to, done, open[done % 2]);
    return true;
}

static l2opt_status build_levels(l2_pyramid *pyramid, const l2_stager *stager)
{
    l2_source *levels = pyramid->levels;
    const size_t channels = levels->layout.channels;
    size_t pixels = 0;
    for (size_t i = 1; i < pyramid->count; i++)
        pixels += levels[i].size.width * levels[i].size.height;
    float *memory = l2_allocate(pyramid->allocator, pixels, channels * sizeof *memory);
    double *sums =
        l2_allocate(pyramid->allocator, 3 * levels[1].size.width, (channels + 1) * sizeof *sums);
    l2opt_status status = memory && sums ? L2OPT_OK : L2OPT_ERROR_MEMORY;
    for (size_t i = 1, used = 0; i < pyramid->count && status == L2OPT_OK; i++) {
        const size_t row_floats = levels[i].size.width * channels;
        levels[i].rows =
            (l2_rows){(char *)(memory + used), (ptrdiff_t)(row_floats * sizeof *memory), 0};
        used += row_floats * levels[i].size.height;
        if (!reduce(stager, &levels[i - 1], &levels[i], sums))
            status = L2OPT_ERROR_ARGUMENT;
    }
    l2_release(sums);
    if (status == L2OPT_OK)
        pyramid->memory = memory;
    else
        l2_release(memory);
    return status;
}

l2opt_status l2_pyramid_build(l2_pyramid *pyramid, const l2_stager *stager)
{
    pthread_mutex_lock(&pyramid->lock);
    const l2opt_status status = pyramid->memory ? L2OPT_OK : build_levels(pyramid, stager);
    pthread_mutex_unlock(&pyramid->lock);
    return status;
}
