/* late-runtime-client MAGICKCORE OPENMP: opens the first privately and the second for all, and then
 * resizes with a kernel. */
#include <MagickCore/MagickCore.h>
#include <dlfcn.h>

#define CALL(name) ((__typeof__(name) *)dlsym(library, #name))

int main(int argc, char **argv)
{
    void *library = argc == 3 ? dlopen(argv[1], RTLD_NOW | RTLD_LOCAL) : NULL;
    if (!library)
        return 2;
    CALL(MagickCoreGenesis)(NULL, MagickFalse);
    ExceptionInfo *exception = CALL(AcquireExceptionInfo)();
    ImageInfo *info = CALL(AcquireImageInfo)();
    Image *image = CALL(ReadImages)(info, "logo:", exception);
    if (!dlopen(argv[2], RTLD_NOW | RTLD_GLOBAL))
        return 2;
    CALL(SetImageArtifact)(image, "l2opt:kernel", "L2Opt3");
    return !CALL(ResizeImage)(image, 900, 700, LanczosFilter, exception);
}
