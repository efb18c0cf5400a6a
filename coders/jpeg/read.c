/* The fast JPEG reader. Stock's coder describes the file from its header. */
#include "config.h"

#include "coders/reading/reader.h"

#ifdef HAVE_LIBJPEG

#include "codec/jpeg/decoder.h"
#include "coders/reading/resources.h"
#include "libraries.h"

#include <dlfcn.h>
#include <string.h>

/* Finds the libjpeg that stock's coder is bound to, once that has run. The coder stays loaded, and
 * keeps the library loaded. */
static bool find_libjpeg(DecodeImageHandler *stock, l2_libjpeg *calls)
{
    void *library = l2_open_bound_library((uintptr_t)stock, "jpeg_read_header");
    if (!library)
        return false;
    size_t missing = 0;
#define FIND(name) missing += !l2_find_in_library(library, #name, &calls->name);
    L2_LIBJPEG_CALLS(FIND)
    dlclose(library);
    return !missing;
}

static bool is_on_by_default(const ImageInfo *info, const char *option)
{
    const char *text = GetImageOption(info, option);
    return !text || IsStringTrue(text) != MagickFalse;
}

static J_DCT_METHOD dct_method(const ImageInfo *info)
{
    static const struct {
        const char *name;
        J_DCT_METHOD method;
    } methods[] = {{"fastest", JDCT_FASTEST},
                   {"float", JDCT_FLOAT},
                   {"ifast", JDCT_IFAST},
                   {"islow", JDCT_ISLOW}};
    const char *name = GetImageOption(info, "jpeg:dct-method");
    for (size_t i = 0; name && i < sizeof methods / sizeof *methods; i++)
        if (LocaleCompare(name, methods[i].name) == 0)
            return methods[i].method;
    return JDCT_DEFAULT;
}

/* ImageMagick ends a message with its place in the source, which differs between releases. Stock's
 * coder tells the place of libjpeg's warnings when it is given a start marker and then only zeros.
 */
static void find_place_of_warnings(const l2_reading *reading, char place[MagickPathExtent])
{
    static const uint8_t flawed[256] = {0xff, 0xd8};
    ImageInfo *info = AcquireImageInfo();
    ExceptionInfo *said = AcquireExceptionInfo();
    SetImageInfoBlob(info, flawed, sizeof flawed);
    DestroyImageList(reading->stock(info, said));
    const ExceptionInfo *first = GetValueFromLinkedList(said->exceptions, 0);
    const char *found = first && first->reason ? strstr(first->reason, " @ ") : NULL;
    CopyMagickString(place, found ? found : "", MagickPathExtent);
    DestroyExceptionInfo(said);
    DestroyImageInfo(info);
}

/* Keeps a warning of libjpeg's, in the words that stock would give it. */
static void pass_on_warning(void *context, const char *message)
{
    const l2_reading *reading = context;
    char place[MagickPathExtent], reason[MagickPathExtent];
    find_place_of_warnings(reading, place);
    FormatLocaleString(reason, sizeof reason, "%s `%s'%s", message, reading->description->filename,
                       place);
    (void)ThrowException(reading->warnings, CorruptImageWarning, reason, NULL);
}

static const char *open_jpeg(l2_reading *reading)
{
    const ImageInfo *info = reading->info;
    if (GetImageOption(info, "jpeg:colors"))
        return "jpeg:colors is set";
    const char *reason = l2_describe(reading, NULL);
    if (reason)
        return reason;
    Image *image = reading->description;
    if (image->colorspace != sRGBColorspace && image->colorspace != GRAYColorspace)
        return "it is not to be read as grey or RGB";
    if (GetImageArtifact(image, "jpeg:hdrgm"))
        return "it is an Ultra HDR file";
    image->type = UndefinedType; /* as it is once stock has written the pixels */

    l2_jpeg_request request = {
        .input = &reading->file.input,
        .size = {image->columns, image->rows},
        .may_scale = GetImageOption(info, "jpeg:size"),
        .smooths_blocks = is_on_by_default(info, "jpeg:block-smoothing"),
        .interpolates_chroma = is_on_by_default(info, "jpeg:fancy-upsampling"),
        .method = dct_method(info),
        .memory_limit = GetMaxMemoryRequest(),
        .warn = pass_on_warning,
        .context = reading,
    };
    if (!l2_is_within_limits(request.size))
        return L2_BEYOND_LIMITS;
    if (!find_libjpeg(reading->stock, &request.library))
        return "ImageMagick's libjpeg is not a shared library";
    return l2_jpeg_decoder_create(&reading->budget.allocator, &request, &reading->decoder);
}

#else

static const char *open_jpeg(l2_reading *reading)
{
    (void)reading;
    return "the plugin was built without libjpeg's header";
}

#endif

l2_outcome l2_read_jpeg(const ImageInfo *info, DecodeImageHandler *stock,
                        const l2_read_context *context, ExceptionInfo *exception)
{
    return l2_read_with("JPEG", open_jpeg, info, stock, context, exception);
}
