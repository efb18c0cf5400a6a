#include "batch/server/state.h"

#include "batch/server/magick.h"
#include "launch/text.h"

#include <string.h>
#include <strings.h>

static const ResourceType limited[] = {AreaResource,   DiskResource,      FileResource,
                                       HeightResource, MapResource,       MemoryResource,
                                       ThreadResource, ThrottleResource,  TimeResource,
                                       WidthResource,  ListLengthResource};
static const ResourceType counted[] = {DiskResource, FileResource, MapResource, MemoryResource};

#define COUNT(array) (sizeof(array) / sizeof *(array))

typedef struct state {
    MagickSizeType limits[COUNT(limited)], in_use[COUNT(counted)];
    MagickSizeType is_logging, has_registry, seed;
} state;

static state first_state;
static WarningHandler first_warning_handler;

static state current_state(void)
{
    MAGICK(ResetImageRegistryIterator)();
    RandomInfo *random = MAGICK(AcquireRandomInfo)();
    state now = {.is_logging = MAGICK(IsEventLogging)(),
                 .has_registry = MAGICK(GetNextImageRegistry)() != NULL,
                 .seed = MAGICK(GetRandomSecretKey)(random)};
    MAGICK(DestroyRandomInfo)(random);
    for (size_t i = 0; i < COUNT(limited); i++)
        now.limits[i] = MAGICK(GetMagickResourceLimit)(limited[i]);
    for (size_t i = 0; i < COUNT(counted); i++)
        now.in_use[i] = MAGICK(GetMagickResource)(counted[i]);
    return now;
}

void l2_remember_state(void)
{
    first_state = current_state();
    first_warning_handler = MAGICK(SetWarningHandler)(NULL);
    MAGICK(SetWarningHandler)(first_warning_handler);
}

/* ImageMagick looks its precision up when it is first asked for, and then keeps it. So the server
 * must never ask: a command may set registry:precision first. */
static bool has_default_precision(void)
{
    const int precision = MAGICK(GetMagickPrecision)();
    return precision == MAGICK(SetMagickPrecision)(-1); /* looks it up again */
}

bool l2_return_to_state(void)
{
    MAGICK(SetWarningHandler)(first_warning_handler);
    const state now = current_state();
    return memcmp(&now, &first_state, sizeof now) == 0 && has_default_precision();
}

/* ImageMagick first tries the signatures that it has met, and some begin others: TIFF's and CR2's.
 */
bool l2_can_follow(const char *earlier, const char *later)
{
    static const char unique_signatures[] = " gif jpeg jpg png webp ";
    const char *first = l2_extension(earlier), *second = l2_extension(later);
    return (*first && strcasecmp(first, second) == 0) ||
           (l2_has_extension(earlier, unique_signatures) &&
            l2_has_extension(later, unique_signatures));
}
