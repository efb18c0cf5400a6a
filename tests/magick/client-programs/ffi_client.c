/* ffi-client LIBRARY KERNEL IN OUT: resizes as ctypes would, through dlsym on the library's handle.
 * It opens, uses and closes the library once before. */
#include <MagickCore/MagickCore.h>
#include <dlfcn.h>

#define CALL(name) ((__typeof__(name) *)dlsym(library, #name))

int main(int argc, char **argv)
{
    void *library = argc == 5 ? dlopen(argv[1], RTLD_LAZY | RTLD_LOCAL) : NULL;
    if (!library || CALL(ParseCommandOption)(MagickFilterOptions, MagickFalse, "Keys") < 0)
        return 2;
    dlclose(library);

    library = dlopen(argv[1], RTLD_LAZY | RTLD_LOCAL);
    __typeof__(ResizeImage) *resize = CALL(ResizeImage);
    CALL(MagickCoreGenesis)(NULL, MagickFalse);
    ExceptionInfo *exception = CALL(AcquireExceptionInfo)();
    ImageInfo *info = CALL(AcquireImageInfo)();
    Image *image = CALL(ReadImages)(info, argv[3], exception);
    CALL(SetImageArtifact)(image, "l2opt:kernel", argv[2]);
    Image *resized = resize(image, 90, 30, LanczosFilter, exception);
    const int failed = !resized || !CALL(WriteImages)(info, resized, argv[4], exception);
    CALL(DestroyImageList)(resized);
    CALL(DestroyImage)(image);
    CALL(DestroyImageInfo)(info);
    CALL(DestroyExceptionInfo)(exception);
    CALL(MagickCoreTerminus)();
    return failed;
}
