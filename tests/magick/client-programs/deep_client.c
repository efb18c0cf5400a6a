/* deep-client OTHER MAGICKCORE first|later: opens another library for all, and MagickCore with
 * deep binding, and resizes with a kernel. With "later", the other comes after a first resize. */
#include <MagickCore/MagickCore.h>
#include <dlfcn.h>
#include <string.h>

#define CALL(name) ((__typeof__(name) *)dlsym(library, #name))

int main(int argc, char **argv)
{
    if (argc != 4 || (strcmp(argv[3], "first") == 0 && !dlopen(argv[1], RTLD_NOW | RTLD_GLOBAL)))
        return 2;
    void *library = dlopen(argv[2], RTLD_NOW | RTLD_LOCAL | RTLD_DEEPBIND);
    if (!library)
        return 2;
    CALL(MagickCoreGenesis)(NULL, MagickFalse);
    ExceptionInfo *exception = CALL(AcquireExceptionInfo)();
    /* Not from a file: ImageMagick's own modules would bind to the other library. */
    const unsigned char impulse[16] = {64,  64, 64, 64, 64, 64, 64, 64,
                                       192, 64, 64, 64, 64, 64, 64, 64};
    Image *image = CALL(ConstituteImage)(16, 1, "I", CharPixel, impulse, exception);
    CALL(SetImageArtifact)(image, "l2opt:kernel", "L2Opt3");
    Image *resized = CALL(ResizeImage)(image, 32, 1, LanczosFilter, exception);
    double sample = 0;
    if (!resized || !dlopen(argv[1], RTLD_NOW | RTLD_GLOBAL) ||
        !CALL(RotateImage)(image, 10, exception) ||
        !CALL(ExportImagePixels)(resized, 22, 0, 1, 1, "R", DoublePixel, &sample, exception))
        return 1;
    printf("%.3f\n", (255 * sample - 64) / 128);
    return 0;
}
