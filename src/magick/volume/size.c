#include "volume/size.h"

#include <string.h>

#define GREATEST_AMOUNT 1e9

/* Reads up to three numbers with an x between them. Returns how many, and leaves *text after them.
 */
static size_t parse_amounts(const char **text, double amounts[L2_AXES])
{
    for (size_t count = 1;; count++) {
        /* Read whole, 0x5 would be a hexadecimal number. */
        char digits[64], *end;
        CopyMagickString(digits, *text, l2_min(strcspn(*text, "xX") + 1, sizeof digits));
        const double amount = amounts[count - 1] = InterpretLocaleValue(digits, &end);
        if (!(amount > 0 && amount <= GREATEST_AMOUNT))
            return 0;
        *text += end - digits;
        if (count == L2_AXES || (**text != 'x' && **text != 'X'))
            return count;
        ++*text;
    }
}

static bool is_whole(double amount)
{
    return amount == floor(amount);
}

bool l2_parse_volume_size(const char *text, l2_volume_size *size)
{
    *size = (l2_volume_size){.measure = L2_ISOTROPIC};
    if (LocaleCompare(text, "isotropic") == 0)
        return true;
    double *amounts = size->amounts;
    const size_t count = parse_amounts(&text, amounts);
    if (count != 1 && count != L2_AXES)
        return false;
    if (!*text) {
        size->measure = L2_IN_SAMPLES;
        return count == L2_AXES && is_whole(amounts[L2_X]) && is_whole(amounts[L2_Y]) &&
               is_whole(amounts[L2_Z]);
    }
    size->measure = strcmp(text, "%") == 0 ? L2_IN_PERCENT : L2_IN_METRES;
    const double scale = size->measure == L2_IN_METRES ? l2_metres_in(text) : 1;
    for (size_t axis = L2_AXES; axis--;)
        amounts[axis] = amounts[count == 1 ? 0 : axis] * scale;
    return scale > 0;
}

bool l2_parse_stack_size(const char *text, l2_volume_size *size)
{
    double amounts[L2_AXES];
    if (parse_amounts(&text, amounts) != 1)
        return false;
    *size = (l2_volume_size){*text ? L2_IN_PERCENT : L2_IN_SAMPLES, .amounts[L2_Z] = amounts[0],
                             .is_depth_only = true};
    return *text ? strcmp(text, "%") == 0 : is_whole(amounts[0]);
}

/* NULL if the volume's spacings serve this measure. */
static const char *why_unmeasured(const l2_volume *volume, l2_measure measure)
{
    const l2_spacing *spacings = volume->spacings;
    if (!volume->is_described)
        return "it has no description from ImageJ or OME that fits, and no DICOM tags";
    if (volume->is_resized)
        return "its slices changed size after they were read, by a resize or by a crop and +repage";
    if (l2_is_movie(volume))
        return "its images are times, and not slices";
    if (spacings[L2_X].step == 0 || spacings[L2_Y].step == 0 ||
        strcmp(spacings[L2_Y].unit, spacings[L2_X].unit) != 0)
        return "it does not give the size of a pixel";
    if (spacings[L2_Z].step == 0 || strcmp(spacings[L2_Z].unit, spacings[L2_X].unit) != 0)
        return "it does not give the distance between slices";
    if (measure == L2_IN_METRES && l2_metres_in(spacings[L2_X].unit) == 0)
        return "it has no unit of length";
    return NULL;
}

/* The number of samples that an axis is to get, before it is rounded. */
static double wanted_samples(const l2_volume_size *size, const l2_volume *volume, size_t axis,
                             double length)
{
    const l2_spacing *spacings = volume->spacings;
    switch (size->measure) {
    case L2_IN_SAMPLES:
        return size->amounts[axis];
    case L2_IN_PERCENT:
        return length * size->amounts[axis] / 100;
    case L2_IN_METRES:
        return length * spacings[axis].step * l2_metres_in(spacings[axis].unit) /
               size->amounts[axis];
    default:
        return length * spacings[axis].step /
               fmin(fmin(spacings[L2_X].step, spacings[L2_Y].step), spacings[L2_Z].step);
    }
}

bool l2_resolve_size(const l2_volume_size *size, const l2_volume *volume, size_t samples[L2_AXES])
{
    const Image *first = volume->images[0];
    const bool needs_spacings = size->measure == L2_IN_METRES || size->measure == L2_ISOTROPIC;
    const char *reason = needs_spacings ? why_unmeasured(volume, size->measure) : NULL;
    if (reason)
        return L2_THROW(volume->job->exception, OptionError,
                        "this size needs the spacings of `%s', but %s; give WxHxD or a percentage",
                        first->filename, reason);
    samples[L2_X] = first->columns;
    samples[L2_Y] = first->rows;
    samples[L2_Z] = l2_resampled_extent(volume).slice;
    for (size_t axis = size->is_depth_only ? L2_Z : L2_X; axis < L2_AXES; axis++) {
        const double wanted = wanted_samples(size, volume, axis, (double)samples[axis]);
        const double least = size->measure == L2_IN_SAMPLES ? 0 : 1;
        /* The limits refuse far smaller sizes. */
        samples[axis] = (size_t)fmin(fmax(round(wanted), least), GREATEST_AMOUNT);
    }
    return true;
}
