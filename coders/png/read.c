/* The fast PNG reader. Pinging misses text and much else, so stock's coder describes the file by
 * reading a copy that has all of its chunks and one pixel. */
#include "config.h"

#include "coders/reading/reader.h"

#ifdef HAVE_ISAL

#include "codec/png/decoder.h"
#include "coders/reading/resources.h"
#include "image/view.h"

#define SIZE_PROPERTY "png:IHDR.width,height"
#define CANVAS_PROPERTY "png:caNv"

static const uint8_t first_index[] = {0};
/* The pixel of the one-pixel copy. Whatever the depth and the channels, no two samples are alike
 * and alpha is not opaque. */
static const uint8_t probe[] = {0x12, 0x34, 0x56, 0x78, 0x9a, 0xbc, 0xde, 0xef};

/* Whether stock read the probe's first sample unchanged. Settings such as png:swap-bytes and
 * quantum:format change it. */
static bool shows_probe(const Image *image, size_t sample_bytes)
{
    ExceptionInfo *ignored = AcquireExceptionInfo();
    l2_view view = l2_view_source(image, ignored);
    const Quantum *pixel = l2_read_pixels(&view, 0, 0, 1);
    const bool shows = pixel && (double)*pixel == (probe[0] << 8 | probe[sample_bytes - 1]);
    l2_close_view(&view);
    DestroyExceptionInfo(ignored);
    return shows;
}

/* Gives the one-pixel image the file's size, and updates the two properties that depend on it.
 * Returns false if the image needs png:caNv, which stock did not set. */
static bool set_size(Image *image, l2_size size)
{
    ExceptionInfo *ignored = AcquireExceptionInfo();
    /* A text chunk of the same name may have replaced this property, and then stays. */
    if (LocaleCompare(GetImageProperty(image, SIZE_PROPERTY, ignored), "1, 1") == 0)
        FormatImageProperty(image, SIZE_PROPERTY, "%zu, %zu", size.width, size.height);
    const RectangleInfo page = image->page;
    const bool had_canvas = page.width > 1 || page.height > 1 || page.x || page.y;
    const bool has_canvas = (page.width && page.width != size.width) ||
                            (page.height && page.height != size.height) || page.x || page.y;
    if (had_canvas && !has_canvas)
        DeleteImageProperty(image, CANVAS_PROPERTY);
    DestroyExceptionInfo(ignored);
    image->columns = size.width;
    image->rows = size.height;
    return had_canvas || !has_canvas;
}

static const char *describe(l2_reading *reading, const l2_png_file *file)
{
    const uint8_t *pixel = file->colour_type & L2_PNG_HAS_PALETTE ? first_index : probe;
    l2_input copy = {0};
    uint8_t *bytes = l2_png_one_pixel_copy(&reading->budget.allocator, file, pixel, &copy.size);
    copy.bytes = bytes;
    const char *reason = bytes ? l2_describe(reading, &copy) : "there is no memory for its chunks";
    l2_release(bytes);
    if (reason)
        return reason;
    if (pixel == probe && !shows_probe(reading->description, file->bit_depth / 8))
        return "a setting changes its samples";
    return set_size(reading->description, file->size) ? NULL : "its canvas is one pixel";
}

static const char *open_png(l2_reading *reading)
{
    l2_png_file file;
    const char *reason = l2_png_parse(&reading->file.input, &file);
    if (reason)
        return reason;
    if (!l2_is_within_limits(file.size))
        return L2_BEYOND_LIMITS;
    reason = describe(reading, &file);
    if (reason)
        return reason;
    const l2opt_status status =
        l2_png_decoder_create(&reading->budget.allocator, &file, &reading->decoder);
    return status == L2OPT_OK ? NULL : l2opt_status_text(status);
}

#else

static const char *open_png(l2_reading *reading)
{
    (void)reading;
    return "the plugin was built without ISA-L";
}

#endif

l2_outcome l2_read_png(const ImageInfo *info, DecodeImageHandler *stock,
                       const l2_read_context *context, ExceptionInfo *exception)
{
    return l2_read_with("PNG", open_png, info, stock, context, exception);
}
