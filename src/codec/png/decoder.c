/* Rows are inflated in batches, which are large enough for ISA-L and small enough for the cache. A
 * batch is unfiltered in groups, straight into the caller's rows. A group takes as long whether or
 * not it is full, so it is never cut short: rows beyond the caller's span wait in spare rows. */
#include "codec/png/decoder.h"

#include "codec/png/decode/inflater.h"

enum {
    BATCH_BYTES = 1 << 17 /* at least */
};

typedef struct png_decoder {
    const l2_png_tier *tier;
    l2_png_file file;
    size_t row_bytes, result_bytes; /* without and with the alpha that a key adds */
    size_t batch_rows;
    size_t next_row; /* to be unfiltered */
    uint8_t *batch;
    uint8_t *above; /* the row before that, without added alpha */
    l2_ring spare;
    l2_png_inflater inflater;
} png_decoder;

/* Works in place, from the right. */
static inline __attribute__((always_inline)) void
add_alpha_as(uint8_t *row, size_t width, const void *key, size_t pixel_bytes, size_t alpha_bytes)
{
    for (size_t x = width; x--;) {
        const uint8_t *from = row + x * pixel_bytes;
        uint8_t *to = row + x * (pixel_bytes + alpha_bytes), pixel[8];
        const int alpha = memcmp(from, key, pixel_bytes) == 0 ? 0 : UINT8_MAX;
        memcpy(pixel, from, pixel_bytes + alpha_bytes);
        memcpy(to, pixel, pixel_bytes + alpha_bytes);
        memset(to + pixel_bytes, alpha, alpha_bytes);
    }
}

static void add_alpha(const l2_png_file *file, uint8_t *row)
{
    const uint16_t key[] = {file->key[0], file->key[1], file->key[2]};
    const uint8_t narrow_key[] = {(uint8_t)key[0], (uint8_t)key[1], (uint8_t)key[2]};
    if (file->bit_depth == 8)
        add_alpha_as(row, file->size.width, narrow_key, 3, 1);
    else if (file->colour_type & L2_PNG_HAS_COLOUR)
        add_alpha_as(row, file->size.width, key, 6, 2);
    else
        add_alpha_as(row, file->size.width, key, 2, 2);
}

static bool inflate_batch(png_decoder *d)
{
    const size_t rows_left = d->file.size.height - d->next_row;
    const size_t rows = l2_min(rows_left, d->batch_rows);
    return l2_png_inflater_read(&d->inflater, d->batch, rows * (1 + d->row_bytes)) &&
           (rows < rows_left || l2_png_inflater_end(&d->inflater));
}

/* Rows before `end` go to the caller. The first always does, so its spare row can take rubbish. */
static bool decode_group(png_decoder *d, const l2_rows *to, size_t end)
{
    const size_t first = d->next_row, in_batch = first % d->batch_rows;
    if (!in_batch && !inflate_batch(d))
        return false;
    l2_png_group group = {
        .count = l2_min(d->file.size.height - first, L2_PNG_GROUP_ROWS),
        .bytes = d->row_bytes,
        .pixel_bytes = d->file.pixel_bytes,
        .swaps_bytes = d->file.bit_depth == 16 && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
        .above = d->above,
    };
    for (size_t i = 0; i < L2_PNG_GROUP_ROWS; i++) {
        const size_t row = i < group.count ? i : 0;
        const uint8_t *filtered = d->batch + (in_batch + row) * (1 + d->row_bytes);
        if (*filtered >= L2_FILTER_COUNT)
            return false;
        group.filters[i] = *filtered;
        group.residuals[i] = filtered + 1;
        group.results[i] =
            (uint8_t *)(first + i < end ? l2_row(to, first + i) : l2_ring_row(&d->spare, row));
    }
    d->tier->unfilter(&group);
    memcpy(d->above, group.results[group.count - 1], d->row_bytes);
    for (size_t i = 0; d->file.has_key && i < group.count; i++)
        add_alpha(&d->file, group.results[i]);
    d->next_row += group.count;
    return true;
}

static l2opt_status read_rows(void *context, const l2_rows *to, l2_span span)
{
    png_decoder *d = context;
    for (size_t y = span.first; y < l2_min(span.end, d->next_row); y++)
        memcpy(l2_row(to, y), l2_ring_row(&d->spare, y), d->result_bytes);
    while (d->next_row < span.end)
        if (!decode_group(d, to, span.end))
            return L2OPT_ERROR_STOPPED;
    return L2OPT_OK;
}

l2opt_status l2_png_decoder_create_on(const l2_allocator *allocator, const l2_png_tier *tier,
                                      const l2_png_file *file, l2_decoder *decoder)
{
    const size_t height = file->size.height, sample_bytes = file->bit_depth / 8U;
    const size_t channels = file->pixel_bytes / sample_bytes + file->has_key;
    const size_t row_bytes = file->size.width * file->pixel_bytes;
    const size_t result_bytes = file->size.width * channels * sample_bytes;
    const size_t batch_rows = l2_round_up(BATCH_BYTES / (1 + row_bytes) + 1, L2_PNG_GROUP_ROWS);
    const size_t stride = l2_skewed_stride(result_bytes);
    size_t used = 0;
    l2_reserve(&used, 1, sizeof(png_decoder));
    const size_t batch = l2_reserve(&used, l2_min(batch_rows, height), 1 + row_bytes);
    const size_t above = l2_reserve(&used, 1, row_bytes);
    const size_t spare = l2_reserve(&used, l2_min(L2_PNG_GROUP_ROWS, height), stride);
    uint8_t *memory = l2_allocate(allocator, 1, used);
    if (!memory)
        return L2OPT_ERROR_MEMORY;

    /* Field by field, so that a small file does not pay for clearing the inflater's buffers. */
    png_decoder *d = (void *)memory;
    d->tier = tier;
    d->file = *file;
    d->row_bytes = row_bytes;
    d->result_bytes = result_bytes;
    d->batch_rows = batch_rows;
    d->next_row = 0;
    d->batch = memory + batch;
    d->above = memset(memory + above, 0, row_bytes);
    d->spare = (l2_ring){{(char *)memory + spare, (ptrdiff_t)stride, 0}, L2_PNG_GROUP_ROWS};
    l2_png_inflater_begin(&d->inflater, file);
    *decoder = (l2_decoder){.size = file->size,
                            .channels = channels,
                            .sample = sample_bytes == 1 ? L2OPT_U8 : L2OPT_U16,
                            .rows = {.read = read_rows, .context = d},
                            .destroy = l2_release};
    return L2OPT_OK;
}

l2opt_status l2_png_decoder_create(const l2_allocator *allocator, const l2_png_file *file,
                                   l2_decoder *decoder)
{
    const l2_png_tier *tier = l2_best_png_tier();
    return tier ? l2_png_decoder_create_on(allocator, tier, file, decoder) : L2OPT_ERROR_ISA;
}
