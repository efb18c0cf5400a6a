#include "picture.h"

#include <string.h>

picture picture_create(l2opt_image shape, layout arrangement)
{
    picture made = {.image = shape};
    const size_t row = picture_row_size(&made);
    size_t pitch = row + arrangement.padding;
    if (arrangement.guard_rows) {
        made.memory = guarded_create(shape.height, row, arrangement.guard_start);
        pitch = made.memory.pitch;
    } else {
        made.memory = guarded_create(1, pitch * (shape.height - 1) + row, arrangement.guard_start);
        made.padding = arrangement.padding;
    }
    made.image.pixels = made.memory.data;
    made.image.stride = pitch == row ? 0 : (ptrdiff_t)pitch;
    if (arrangement.upside_down) {
        made.image.pixels = made.memory.data + pitch * (shape.height - 1);
        made.image.stride = -(ptrdiff_t)pitch;
    }
    return made;
}

void picture_destroy(const picture *target)
{
    guarded_destroy(&target->memory);
}

ref_format picture_format(const picture *source)
{
    return sample_format(source->image.sample, source->image.channels, source->image.alpha);
}

size_t picture_row_size(const picture *source)
{
    return source->image.width * source->image.channels * sample_size(source->image.sample);
}

unsigned char *picture_row(const picture *source, size_t y)
{
    const ptrdiff_t stride =
        source->image.stride ? source->image.stride : (ptrdiff_t)picture_row_size(source);
    return (unsigned char *)source->image.pixels + (ptrdiff_t)y * stride;
}

static unsigned char *address_of(const picture *source, size_t x, size_t y, size_t channel)
{
    return picture_row(source, y) +
           (x * source->image.channels + channel) * sample_size(source->image.sample);
}

double picture_get(const picture *source, size_t x, size_t y, size_t channel)
{
    return sample_load(source->image.sample, address_of(source, x, y, channel));
}

void picture_set(const picture *target, size_t x, size_t y, size_t channel, double value)
{
    sample_store(target->image.sample, address_of(target, x, y, channel), value);
}

ref_image picture_to_reference(const picture *source)
{
    const ref_format format = picture_format(source);
    const ref_image copy = ref_image_create(&format, source->image.width, source->image.height);
    FOR_EACH_SAMPLE (source)
        ref_pixel(&copy, x, y)[c] = picture_get(source, x, y, c);
    return copy;
}

static bool untouched(const unsigned char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (bytes[i] != GUARDED_FILL)
            return false;
    return true;
}

bool picture_rows_untouched(const picture *source, size_t first_row, size_t rows)
{
    for (size_t y = first_row; y < first_row + rows; y++)
        if (!untouched(picture_row(source, y), picture_row_size(source)))
            return false;
    return true;
}

bool picture_padding_untouched(const picture *source)
{
    const size_t row = picture_row_size(source);
    for (size_t y = 0; y + 1 < source->image.height; y++)
        if (!untouched(source->memory.data + y * (row + source->padding) + row, source->padding))
            return false;
    return true;
}

bool picture_equal(const picture *first, const picture *second)
{
    const size_t row = picture_row_size(first);
    if (first->image.height != second->image.height || row != picture_row_size(second))
        return false;
    for (size_t y = 0; y < first->image.height; y++)
        if (memcmp(picture_row(first, y), picture_row(second, y), row) != 0)
            return false;
    return true;
}
