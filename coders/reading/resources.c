#include "coders/reading/resources.h"

#include <MagickCore/MagickCore.h>

bool l2_is_within_limits(l2_size size)
{
    return size.width <= GetMagickResourceLimit(WidthResource) &&
           size.height <= GetMagickResourceLimit(HeightResource) && size.width <= L2_MAX_SIDE &&
           size.height <= L2_MAX_SIDE;
}

static bool policy_allows(const char *resource, double amount)
{
    char *limit = GetPolicyValue(resource);
    const bool allows = !limit || amount < InterpretSiPrefixValue(limit, NULL);
    RelinquishMagickMemory(limit);
    return allows;
}

bool l2_policy_has_room_for(l2_size size, size_t channels)
{
    const double pixels = (double)size.width * (double)size.height;
    const double bytes = pixels * (double)(channels * sizeof(Quantum));
    return (policy_allows("resource:area", pixels) && policy_allows("resource:memory", bytes)) ||
           policy_allows("resource:disk", bytes);
}

static bool has_room(ResourceType resource, MagickSizeType amount)
{
    const MagickSizeType limit = GetMagickResourceLimit(resource);
    return amount <= limit && GetMagickResource(resource) <= limit - amount;
}

bool l2_limits_have_room_for(const l2_decoder *decoder, size_t channels)
{
    const MagickSizeType pixels = (MagickSizeType)decoder->size.width * decoder->size.height;
    return !decoder->held_bytes ||
           (pixels <= GetMagickResourceLimit(AreaResource) &&
            has_room(MemoryResource, decoder->held_bytes)) ||
           has_room(DiskResource, pixels * channels * sizeof(Quantum));
}
