/* table-client ADAPTER SYMBOL: calls the adapter as the handlers of 1.0.0 and 1.1.0 do. */
#include <MagickCore/MagickCore.h>
#include <dlfcn.h>
#include <stdbool.h>
#include <stdio.h>
#include <unistd.h>

typedef struct table {
    void (*set_first_process)(pid_t);
    Image *(*resize)(const Image *, size_t, size_t, const char *, ExceptionInfo *);
    Image *(*rotate)(const Image *, double, const char *, ExceptionInfo *);
    Image *(*distort)(const Image *, DistortMethod, size_t, const double *, MagickBooleanType,
                      const char *, ExceptionInfo *);
    Image *(*thumbnail)(const Image *, size_t, size_t, const char *, __typeof__(ThumbnailImage) *,
                        ExceptionInfo *);
    bool (*accelerate)(const Image *, size_t, size_t, FilterType, Image **, ExceptionInfo *);
    bool (*write_png)(const ImageInfo *, Image *, EncodeImageHandler *, bool *, ExceptionInfo *);
    bool (*accelerate_sample)(const Image *, size_t, size_t, Image **, ExceptionInfo *);
} table;

static int failures;

static void expect(bool is_right, const char *call)
{
    if (!is_right)
        printf("%s went wrong\n", call);
    failures += !is_right;
}

static void expect_width(Image *image, size_t columns, const char *call)
{
    expect(image && image->columns == columns, call);
    DestroyImageList(image);
}

int main(int argc, char **argv)
{
    void *library = argc == 3 ? dlopen(argv[1], RTLD_LAZY | RTLD_LOCAL) : NULL;
    const table *adapter = library ? dlsym(library, argv[2]) : NULL;
    if (!adapter)
        return 2;
    MagickCoreGenesis(*argv, MagickFalse);
    ExceptionInfo *exception = AcquireExceptionInfo();
    ImageInfo *info = AcquireImageInfo();
    Image *rose = ReadImages(info, "rose:", exception), *result = NULL;
    const double doubling[] = {2, 0};

    adapter->set_first_process(getpid());
    expect_width(adapter->resize(rose, 31, 20, "Keys", exception), 31, "resize");
    expect_width(adapter->rotate(rose, 5, "Keys", exception), 76, "rotate");
    expect_width(adapter->distort(rose, ScaleRotateTranslateDistortion, 2, doubling, MagickTrue,
                                  "Keys", exception),
                 142, "distort");
    expect_width(adapter->thumbnail(rose, 9, 6, "Keys", ThumbnailImage, exception), 9, "thumbnail");
    expect(adapter->accelerate(rose, 32, 20, BoxFilter, &result, exception), "accelerate");
    expect_width(result, 32, "accelerate");
    expect(!adapter->accelerate(rose, 70, 46, UndefinedFilter, &result, exception), "declining");
    expect(adapter->accelerate_sample(rose, 33, 20, &result, exception), "sample");
    expect_width(result, 33, "sample");

    bool is_written = false;
    EncodeImageHandler *stock = GetImageEncoder(GetMagickInfo("PNG", exception));
    CopyMagickString(rose->filename, "/dev/null", MagickPathExtent);
    expect(adapter->write_png(info, rose, stock, &is_written, exception) && is_written, "PNG");
    expect(exception->severity == UndefinedException, "something");

    DestroyImage(rose);
    DestroyImageInfo(info);
    DestroyExceptionInfo(exception);
    MagickCoreTerminus();
    return failures;
}
