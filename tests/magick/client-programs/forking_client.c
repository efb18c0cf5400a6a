/* Resizes with a stock filter on two threads, forks, and names a kernel for the first time in the
 * child, which must not wait for its parent's threads. */
#include <MagickCore/MagickCore.h>
#include <sys/wait.h>
#include <unistd.h>

int main(void)
{
    MagickCoreGenesis(NULL, MagickFalse);
    SetMagickResourceLimit(ThreadResource, 2);
    ExceptionInfo *exception = AcquireExceptionInfo();
    Image *dot = ConstituteImage(1, 1, "RGB", CharPixel, "abc", exception);
    Image *large = ResizeImage(dot, 600, 600, TriangleFilter, exception);
    const pid_t child = fork();
    if (child == 0) {
        alarm(60);
        SetImageArtifact(large, "l2opt:kernel", "L2Opt3");
        const double size[] = {500, 500};
        _exit(!ResizeImage(large, 700, 700, UndefinedFilter, exception) ||
              !RotateImage(large, 17, exception) ||
              !DistortImage(large, ResizeDistortion, 2, size, MagickTrue, exception));
    }
    int status = -1;
    waitpid(child, &status, 0);
    DestroyImage(large);
    DestroyImage(dot);
    DestroyExceptionInfo(exception);
    MagickCoreTerminus();
    return status != 0;
}
