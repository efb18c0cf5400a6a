#include "handlers/activity.h"

#include "handlers/command.h"
#include "handlers/naming.h"

bool l2_is_active(const ImageInfo *info, const Image *image)
{
    return l2_command_is_active() || (info && l2_kernel_in(info).name) ||
           l2_read_setting(L2_ACCELERATE, info, image, NULL).is_on ||
           (image && (l2_kernel_for(image, image->filter).name ||
                      l2_magickcore.GetImageArtifact(image, L2_PROCESSED_SETTING)));
}

bool l2_serves_plain_operators(const Image *image)
{
    const l2_setting_value accelerate = l2_read_setting(L2_ACCELERATE, NULL, image, NULL);
    return accelerate.text ? accelerate.is_on : l2_is_active(NULL, image);
}
