/* A misspelt artifact gets a warning, and looking for one leaves the caller's iterator alone. */
#include <MagickCore/MagickCore.h>
#include <string.h>

int main(void)
{
    MagickCoreGenesis(NULL, MagickFalse);
    ExceptionInfo *exception = AcquireExceptionInfo();
    Image *image = ConstituteImage(1, 1, "RGB", CharPixel, "abc", exception);
    SetImageArtifact(image, "l2opt:kernal", "Keys");
    SetImageArtifact(image, "l2opt:lookup", "linear");
    int seen = 0;
    ResetImageArtifactIterator(image);
    for (const char *name; (name = GetNextImageArtifact(image));) {
        seen += strncmp(name, "l2opt:", 6) == 0;
        DestroyImage(ResizeImage(image, 2, 2, TriangleFilter, exception));
    }
    const int failed = seen != 2 || exception->severity != OptionWarning ||
                       !strstr(exception->reason, "did you mean l2opt:kernel");
    DestroyImage(image);
    DestroyExceptionInfo(exception);
    MagickCoreTerminus();
    return failed;
}
