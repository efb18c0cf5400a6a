/* Has names in common with MagickCore 7, as GraphicsMagick and ImageMagick 6 do. */
#include <stdlib.h>

#define ABORTS(name) \
    void name(void); \
    void name(void)  \
    {                \
        abort();     \
    }

ABORTS(CloneImage)
ABORTS(DistortImage)
ABORTS(DestroyImage)
ABORTS(SetImageVirtualPixelMethod)
