#include "volume/dicom.h"

#include <stdlib.h>
#include <string.h>

#define POSITION "dcm:ImagePosition(Patient)"
#define ORIENTATION "dcm:ImageOrientation(Patient)"
#define LOCATION "dcm:SliceLocation"
#define INSTANCE "dcm:Instance(formerlyImage)Number"
#define PIXEL_SPACING "dcm:PixelSpacing"
#define SLICE_SPACING "dcm:SpacingBetweenSlices"
#define FRAMES "dcm:NumberofFrames"

/* Some scanners round positions to a tenth of a millimetre. */
#define ROUNDING 0.11

typedef struct slice {
    const Image *image;
    size_t index;       /* in the list */
    double position[3]; /* of its first pixel, in mm */
    double height;      /* along the slices' normal, or else whatever orders them */
} slice;

/* Reads a tag of `count` numbers, which backslashes separate. Zeros and false if it has none. */
static bool read_tag(const Image *image, const char *tag, double *numbers, size_t count,
                     ExceptionInfo *exception)
{
    const char *at = GetImageProperty(image, tag, exception);
    size_t found = 0;
    for (char *end; at && found < count; found++) {
        numbers[found] = InterpretLocaleValue(at, &end);
        if (end == at || !isfinite(numbers[found]))
            break;
        at = strchr(end, '\\') ? strchr(end, '\\') + 1 : NULL;
    }
    if (found < count)
        memset(numbers, 0, count * sizeof *numbers);
    return found == count;
}

bool l2_is_dicom(const Image *image, ExceptionInfo *exception)
{
    return GetImageProperty(image, POSITION, exception) ||
           GetImageProperty(image, PIXEL_SPACING, exception) ||
           GetImageProperty(image, INSTANCE, exception);
}

void l2_forget_dicom_place(Image *image)
{
    static const char *const tags[] = {
        POSITION, LOCATION, INSTANCE, PIXEL_SPACING, SLICE_SPACING, FRAMES, "dcm:SliceThickness"};
    for (size_t i = 0; i < sizeof tags / sizeof *tags; i++)
        DeleteImageProperty(image, tags[i]);
}

/* Whether every slice has the first one's numbers in this tag. If not, says so. */
static bool check_agreement(const l2_volume *volume, const char *tag, size_t count,
                            double tolerance, const char *what, const char *advice)
{
    ExceptionInfo *exception = volume->job->exception;
    const Image *first = volume->images[0];
    double wanted[6], found[6];
    read_tag(first, tag, wanted, count, exception);
    for (const Image *image = first->next; image; image = image->next) {
        read_tag(image, tag, found, count, exception);
        for (size_t i = 0; i < count; i++)
            if (fabs(found[i] - wanted[i]) > tolerance)
                return L2_THROW(exception, ImageError,
                                "the DICOM slices `%s' and `%s' differ in %s; %s", first->filename,
                                image->filename, what, advice);
    }
    return true;
}

static bool check_one_series(const l2_volume *volume)
{
    /* ImageMagick does not tell whether it added an offset to signed samples, so slices cannot be
     * brought to one scale here. Nor does dcm:rescale show that it did so itself: that may have
     * been set after reading, and it applies each slice's own window too. */
    static const char *const one_series = "give the files of one series",
                             *const one_scale = "their samples are on different scales, so convert "
                                                "the series to one TIFF with a DICOM library";
    return check_agreement(volume, ORIENTATION, 6, 1e-3, "orientation", one_series) &&
           check_agreement(volume, PIXEL_SPACING, 2, 1e-4, "pixel spacing", one_series) &&
           check_agreement(volume, "dcm:RescaleSlope", 1, 0, "rescale slope", one_scale) &&
           check_agreement(volume, "dcm:RescaleIntercept", 1, 0, "rescale intercept", one_scale);
}

static double dot(const double a[3], const double b[3])
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* The unit vector at right angles to the slices. Without an orientation they are axial. */
static void find_normal(const Image *image, double normal[3], ExceptionInfo *exception)
{
    double directions[6];
    read_tag(image, ORIENTATION, directions, 6, exception);
    const double *row = directions, *column = directions + 3;
    for (size_t i = 0; i < 3; i++)
        normal[i] = row[(i + 1) % 3] * column[(i + 2) % 3] - row[(i + 2) % 3] * column[(i + 1) % 3];
    const double length = sqrt(dot(normal, normal));
    for (size_t i = 0; i < 3; i++)
        normal[i] = isnormal(length) ? normal[i] / length : i == 2;
}

/* Whether the slice has a place in millimetres. If not, its height is its number in the series. */
static bool locate(slice *s, const double normal[3], ExceptionInfo *exception)
{
    if (read_tag(s->image, POSITION, s->position, 3, exception)) {
        s->height = dot(s->position, normal);
        return isfinite(s->height);
    }
    if (read_tag(s->image, LOCATION, &s->height, 1, exception))
        return true;
    read_tag(s->image, INSTANCE, &s->height, 1, exception);
    return false;
}

static int compare_heights(const void *first, const void *second)
{
    const slice *a = first, *b = second;
    if (a->height < b->height || a->height > b->height)
        return a->height < b->height ? -1 : 1;
    return a->index < b->index ? -1 : 1;
}

static int compare_numbers(const void *first, const void *second)
{
    const double a = *(const double *)first, b = *(const double *)second;
    return (a > b) - (a < b);
}

/* The lower median, so that in a series of three with one missing it is the narrower gap. */
static double usual_gap(const slice *slices, size_t count, double *gaps)
{
    for (size_t i = 1; i < count; i++)
        gaps[i - 1] = slices[i].height - slices[i - 1].height;
    qsort(gaps, count - 1, sizeof *gaps, compare_numbers);
    return gaps[(count - 2) / 2];
}

/* Takes two or more sorted slices, and reports the first place where they are not evenly spaced. */
static bool check_gaps(const slice *slices, size_t count, double usual, ExceptionInfo *exception)
{
    const double tolerance = fmin(fmax(ROUNDING, usual / 100), usual / 5);
    const slice *last = slices + count - 1;
    for (const slice *s = slices; s < last; s++)
        if (s[1].height - s->height <= fmax(tolerance, 1e-4))
            return L2_THROW(exception, ImageError,
                            "a DICOM slice is repeated: `%s' and `%s' both lie at %g mm; give the "
                            "files of one series, echo and time",
                            s->image->filename, s[1].image->filename, s->height);
    for (const slice *s = slices; s < last; s++) {
        const double gap = s[1].height - s->height, steps = round(gap / usual);
        if (fabs(gap - usual) <= tolerance)
            continue;
        const bool is_missing = steps > 1 && fabs(gap / steps - usual) <= tolerance;
        return L2_THROW(exception, ImageError,
                        "DICOM slices are %s between `%s' at %g mm and `%s' at %g mm; most lie %g "
                        "mm apart",
                        is_missing ? "missing" : "unevenly spaced", s->image->filename, s->height,
                        s[1].image->filename, s[1].height, usual);
    }
    /* Gaps that each pass can still add up. */
    const double mean = (last->height - slices->height) / (double)(count - 1);
    for (const slice *s = slices; s < last; s++) {
        const double even = slices->height + mean * (double)(s - slices);
        if (fabs(s->height - even) > 2 * tolerance)
            return L2_THROW(exception, ImageError,
                            "DICOM slices are unevenly spaced: `%s' lies at %g mm, and not at %g",
                            s->image->filename, s->height, even);
    }
    return true;
}

/* Under a tilted gantry, each slice is shifted sideways from the one before. */
static void warn_if_tilted(const slice *first, const slice *last, ExceptionInfo *exception)
{
    double way[3];
    for (size_t i = 0; i < 3; i++)
        way[i] = last->position[i] - first->position[i];
    const double degrees = acos((last->height - first->height) / sqrt(dot(way, way))) * 180 / M_PI;
    if (degrees >= 1)
        (void)L2_THROW(exception, ImageWarning,
                       "the DICOM slices from `%s' on are tilted by %.0f degrees, so the result is "
                       "sheared: its volumes are true, but not its shapes",
                       first->image->filename, degrees);
}

static bool sort_slices(l2_volume *volume, slice *slices, double *gaps)
{
    ExceptionInfo *exception = volume->job->exception;
    const size_t count = volume->count;
    double normal[3];
    find_normal(volume->images[0], normal, exception);
    const Image *placed = NULL, *unplaced = NULL;
    for (size_t i = 0; i < count; i++) {
        slices[i] = (slice){volume->images[i], i, .height = 0};
        *(locate(&slices[i], normal, exception) ? &placed : &unplaced) = slices[i].image;
    }
    if (placed && unplaced)
        return L2_THROW(exception, ImageError,
                        "`%s' has no DICOM position, but `%s' has; give the files of one series",
                        unplaced->filename, placed->filename);
    if (!check_one_series(volume))
        return false;
    qsort(slices, count, sizeof *slices, compare_heights);
    for (size_t i = 0; i < count; i++)
        volume->images[i] = slices[i].image;
    if (!placed)
        return true;
    if (!check_gaps(slices, count, usual_gap(slices, count, gaps), exception))
        return false;
    warn_if_tilted(slices, &slices[count - 1], exception);
    volume->spacings[L2_Z] =
        l2_spacing_of((slices[count - 1].height - slices->height) / (double)(count - 1), "mm");
    return true;
}

bool l2_read_dicom(l2_volume *volume)
{
    const l2_job *job = volume->job;
    /* The distance between rows comes first. */
    double pixel[2], spacing, frames;
    read_tag(job->image, PIXEL_SPACING, pixel, 2, job->exception);
    read_tag(job->image, SLICE_SPACING, &spacing, 1, job->exception);
    read_tag(job->image, FRAMES, &frames, 1, job->exception);
    volume->spacings[L2_X] = l2_spacing_of(pixel[1], "mm");
    volume->spacings[L2_Y] = l2_spacing_of(pixel[0], "mm");
    volume->spacings[L2_Z] = l2_spacing_of(fabs(spacing), "mm");
    /* ImageMagick keeps one position for a file of many frames, so those stay in their order. */
    if (frames > 1 && (double)volume->count > frames)
        return L2_THROW(job->exception, ImageError,
                        "`%s' holds %g DICOM frames, whose place among the other images is not "
                        "known; give one such file at a time",
                        job->image->filename, frames);
    if (frames > 1 || volume->count == 1)
        return true;
    slice *slices = l2_job_allocate(job, volume->count, sizeof *slices);
    double *gaps = slices ? l2_job_allocate(job, volume->count, sizeof *gaps) : NULL;
    const bool done = gaps && sort_slices(volume, slices, gaps);
    l2_release(slices);
    l2_release(gaps);
    return done;
}
