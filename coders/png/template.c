#include "coders/png/template.h"

#include "image/channels.h"
#include "image/result.h"
#include "image/view.h"

enum {
    LEAST_COLUMNS = 8 /* some settings make stock misplace a row's later samples */
};

/* An image->extent that no file has, to show whether stock's writer sets it. */
#define UNSET_EXTENT SIZE_MAX

/* The representatives, as an image that is no wider or taller than the real one, so that it passes
 * the same limits. */
typedef struct small_image {
    size_t columns, rows, channels;
    Quantum *pixels;
} small_image;

static const void *small_row(const void *context, size_t y)
{
    const small_image *small = context;
    return small->pixels + y * small->columns * small->channels;
}

/* Whether the page has an offset or another size than the image. Stock then writes a caNv chunk. */
static bool page_differs(const Image *image)
{
    const RectangleInfo *page = &image->page;
    return page->x || page->y || (page->width && page->width != image->columns) ||
           (page->height && page->height != image->rows);
}

static bool lay_out(const l2_job *job, const l2_representatives *representatives,
                    small_image *small)
{
    const Image *image = job->image;
    small->channels = GetPixelChannels(image);
    small->columns = l2_min(l2_max(representatives->count, LEAST_COLUMNS), image->columns);
    small->rows = (representatives->count - 1) / small->columns + 1;
    const size_t count = small->columns * small->rows, bytes = small->channels * sizeof(Quantum);
    small->pixels = l2_allocate(&job->budget.allocator, count, bytes);
    for (size_t i = 0; small->pixels && i < count; i++)
        memcpy(small->pixels + i * small->channels,
               representatives->pixels + i % representatives->count * small->channels, bytes);
    return small->pixels;
}

static bool make_image(const Image *original, const small_image *small, l2_template *t)
{
    Image *image = t->image =
        l2_new_clone(original, (l2_size){small->columns, small->rows}, t->warnings);
    if (!image || GetPixelChannels(image) != small->channels)
        return false;
    l2_view view = l2_view_result(image, t->warnings);
    const l2_rows rows = l2_begin_rows(&view, (l2_span){0, small->rows});
    if (rows.pixels)
        memcpy(rows.pixels, small->pixels, small->rows * (size_t)rows.stride);
    const bool is_filled = rows.pixels && l2_store(&view);
    l2_close_view(&view);
    if (!is_filled)
        return false;
    /* Cloning and filling change these, and the writer reads them. */
    image->page = page_differs(original) ? original->page : (RectangleInfo){0};
    image->taint = original->taint;
    image->type = original->type;
    image->extent = UNSET_EXTENT;
    image->progress_monitor = NULL;
    *image->filename = '\0';
    return page_differs(image) == page_differs(original);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the type is ImageMagick's */
static ssize_t append(unsigned char *bytes, const size_t size, void *context)
{
    l2_template *t = context;
    if (size > t->capacity - t->size) {
        const size_t capacity = l2_product(2, l2_sum(t->size, size + 4096));
        uint8_t *file = l2_allocate(t->allocator, 1, capacity);
        if (!file) {
            /* Stock does not check every write. */
            (void)L2_THROW(t->warnings, ResourceLimitError, "%s", "out of memory");
            return 0;
        }
        if (t->size)
            memcpy(file, t->file, t->size);
        l2_release(t->file);
        t->file = file;
        t->capacity = capacity;
    }
    memcpy(t->file + t->size, bytes, size);
    t->size += size;
    return (ssize_t)size;
}

static bool write_with_stock(const ImageInfo *given, EncodeImageHandler *stock, l2_template *t)
{
    CustomStreamInfo *stream = AcquireCustomStreamInfo(t->warnings);
    SetCustomStreamData(stream, t);
    SetCustomStreamWriter(stream, append);
    ImageInfo *info = CloneImageInfo(given);
    SetImageInfoBlob(info, NULL, 0);
    SetImageInfoCustomStream(info, stream);
    const MagickBooleanType written = stock(info, t->image, t->warnings);
    DestroyImageInfo(info);
    DestroyCustomStreamInfo(stream);
    t->sets_extent = t->image->extent != UNSET_EXTENT;
    return written != MagickFalse && t->warnings->severity < ErrorException &&
           l2_png_split(t->file, t->size, &t->parts);
}

static l2_png_format format_for(const Image *image, const l2_png_template *parts,
                                l2_rounding rounding)
{
    l2_png_format format = {.is_float = MAGICKCORE_HDRI_ENABLE,
                            .channels = GetPixelChannels(image),
                            .rounding = rounding,
                            .is_grey = parts->colour_type == 0};
    /* Red, green, blue and alpha. A grey image has one channel for the first three. */
    const int colours = (int)l2_colour_channels(image);
    for (int i = 0; i < 4; i++) {
        const bool is_alpha = i == 3;
        if (i && !(parts->colour_type & (is_alpha ? L2_PNG_HAS_ALPHA : L2_PNG_HAS_COLOUR)))
            continue;
        const int offset = is_alpha ? colours : i % colours;
        for (int byte = 0; byte < parts->bit_depth / 8; byte++) {
            const int source = rounding == L2_TO_16_BITS ? 2 * offset + byte : offset;
            format.source_bytes[format.pixel_bytes++] =
                is_alpha && !l2_has_alpha(image) ? L2_PNG_OPAQUE : source;
        }
    }
    return format;
}

/* Finds the rounding that gives the template's own rows. */
static bool find_format(const Image *image, const l2_png_tier *tier, const small_image *small,
                        l2_template *t)
{
    /* A file of 16 bits may hold samples that were rounded to 8. */
    const l2_rounding roundings[] = {t->parts.bit_depth == 16 ? L2_TO_16_BITS : L2_EXPORT_ROUNDING,
                                     L2_DEPTH_ROUNDING};
    const size_t pixel_bytes = format_for(image, &t->parts, roundings[0]).pixel_bytes;
    const size_t size = small->rows * (1 + small->columns * pixel_bytes);
    uint8_t *filtered = l2_allocate(t->allocator, 1, size);
    const bool inflated = filtered && l2_png_inflate(t->allocator, &t->parts, filtered, size);
    bool found = false;
    for (size_t i = 0; inflated && !found && i < 2; i++) {
        l2_png_image trial = {format_for(image, &t->parts, roundings[i]), small_row,
                              .context = small};
        trial.format.width = small->columns;
        trial.format.height = small->rows;
        found = l2_png_equals_filtered(t->allocator, tier, &trial, filtered);
        t->format = trial.format;
    }
    l2_release(filtered);
    t->format.width = image->columns;
    t->format.height = image->rows;
    return found;
}

const char *l2_template_create(const l2_job *job, const ImageInfo *info, EncodeImageHandler *stock,
                               const l2_png_tier *tier, const l2_png_image *rows,
                               l2_template *template)
{
    *template =
        (l2_template){.allocator = &job->budget.allocator, .warnings = AcquireExceptionInfo()};
    l2_representatives representatives;
    small_image small = {0};
    const char *reason = l2_find_representatives(job, info, tier, rows, &representatives);
    if (!reason &&
        !(lay_out(job, &representatives, &small) && make_image(job->image, &small, template)))
        reason = "no smaller image can stand for it";
    if (!reason)
        reason = l2_png_why_pixels_need_stock(job->image, template->image, &representatives.answers,
                                              template->warnings);
    if (!reason && !write_with_stock(info, stock, template))
        reason = "a trial with some of its pixels failed";
    if (!reason)
        reason = l2_png_why_file_needs_stock(&template->parts, &representatives.answers);
    if (!reason && !find_format(job->image, tier, &small, template))
        reason = "a setting changes its samples";
    l2_release(representatives.pixels);
    l2_release(small.pixels);
    return reason;
}

void l2_template_repeat_warnings(const l2_template *template, const char *filename,
                                 ExceptionInfo *exception)
{
    LinkedListInfo *warnings = template->warnings->exceptions;
    char quoted[MagickPathExtent + 2];
    FormatLocaleString(quoted, sizeof quoted, "`%s'", filename);
    for (size_t i = 0; i < GetNumberOfElementsInLinkedList(warnings); i++) {
        ExceptionInfo *warning = GetValueFromLinkedList(warnings, i);
        if (warning->reason)
            SubstituteString(&warning->reason, "`'", quoted);
    }
    InheritException(exception, template->warnings);
}

void l2_template_destroy(l2_template *template)
{
    DestroyImageList(template->image);
    DestroyExceptionInfo(template->warnings);
    l2_release(template->file);
}
