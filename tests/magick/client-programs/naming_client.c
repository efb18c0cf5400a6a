/* naming-client CASE: what a program can do with a kernel's name, or with the number it parses to.
 */
#include <MagickWand/MagickWand.h>
#include <string.h>

static int failures;
static ExceptionInfo *exception;

#define EXPECT(condition) \
    ((condition) ? 0 : fprintf(stderr, "failure %d: %s\n", ++failures, #condition))

static FilterType number_of_linear(void)
{
    return (FilterType)ParseCommandOption(MagickFilterOptions, MagickFalse, "Linear");
}

/* Enlarges the wand's last image, and compares it with a result of stock's Triangle. */
static int acts_as_linear(MagickWand *wand, FilterType filter)
{
    const Image *image = GetLastImageInList(GetImageFromMagickWand(wand));
    Image *ours = ResizeImage(image, 99, 99, filter, exception);
    Image *stock = ResizeImage(image, 99, 99, TriangleFilter, exception);
    double error = 1;
    GetImageDistortion(ours, stock, PeakAbsoluteErrorMetric, &error, exception);
    DestroyImage(ours);
    DestroyImage(stock);
    return error < 1e-4;
}

static void store_number(MagickWand *wand)
{
    MagickReadImage(wand, "rose:");
    MagickSetImageFilter(wand, number_of_linear());
    Image *image = GetImageFromMagickWand(wand);
    EXPECT(acts_as_linear(wand, image->filter));

    Image *map = CloneImage(image, 0, 0, MagickTrue, exception);
    SetImageArtifact(image, "compose:args", "1");
    EXPECT(CompositeImage(image, map, BlurCompositeOp, MagickTrue, 0, 0, exception));
    EXPECT(exception->severity == UndefinedException && image->filter == number_of_linear());
    DestroyImage(map);

    EXPECT(MagickThumbnailImage(wand, 40, 30));
    PixelWand *black = NewPixelWand();
    EXPECT(MagickRotateImage(wand, black, 5) && MagickRotateImage(wand, black, 90));
    image = GetImageFromMagickWand(wand);
    EXPECT(acts_as_linear(wand, image->filter));

    image->filter = number_of_linear();
    ResampleFilter *resampler = AcquireResampleFilter(image, exception);
    EXPECT(exception->severity == OptionWarning && strstr(exception->reason, "Linear"));
    SetWarningHandler(NULL);
    SetResampleFilter(resampler, number_of_linear());
    PixelInfo pixel;
    GetPixelInfo(image, &pixel);
    EXPECT(ResamplePixelColor(resampler, 20, 20, &pixel, exception) && pixel.red > 0);
    DestroyResampleFilter(resampler);

    /* An image with no pixels is left to stock. */
    int outcomes[2];
    for (int ours = 0; ours < 2; ours++) {
        ClearMagickWand(wand);
        MagickPingImage(wand, "in.png");
        MagickSetImageFilter(wand, ours ? number_of_linear() : LanczosFilter);
        outcomes[ours] = MagickThumbnailImage(wand, 40, 30) == MagickTrue;
        outcomes[ours] += 2 * (MagickRotateImage(wand, black, 5) == MagickTrue);
    }
    EXPECT(outcomes[0] == outcomes[1]);
    DestroyPixelWand(black);
}

static void name_number(MagickWand *wand)
{
    MagickSetOption(wand, "filter",
                    CommandOptionToMnemonic(MagickFilterOptions, number_of_linear()));
    MagickReadImage(wand, "rose:");
    EXPECT(acts_as_linear(wand, MagickGetImageFilter(wand)));
}

static void delete_option(MagickWand *wand)
{
    MagickSetOption(wand, "filter", "Linear");
    MagickReadImage(wand, "rose:");
    EXPECT(acts_as_linear(wand, LanczosFilter));
    MagickDeleteOption(wand, "filter");
    MagickReadImage(wand, "rose:");
    EXPECT(!acts_as_linear(wand, LanczosFilter));

    ImageInfo *info = AcquireImageInfo();
    SetImageOption(info, "filter", "Linear");
    DestroyString(RemoveImageOption(info, "Filter"));
    EXPECT(!GetImageOption(info, "l2opt:filter"));
    DestroyImageInfo(info);
}

int main(int argc, char **argv)
{
    if (argc != 2)
        return 2;
    MagickWandGenesis();
    exception = AcquireExceptionInfo();
    MagickWand *wand = NewMagickWand();
    if (strcmp(argv[1], "store") == 0)
        store_number(wand);
    else if (strcmp(argv[1], "name") == 0)
        name_number(wand);
    else
        delete_option(wand);
    DestroyMagickWand(wand);
    DestroyExceptionInfo(exception);
    MagickWandTerminus();
    return failures != 0;
}
