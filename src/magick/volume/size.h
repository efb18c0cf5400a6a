/* The size that a volume is to get: as users write it, and in samples. */
#ifndef L2_VOLUME_SIZE_H
#define L2_VOLUME_SIZE_H

#include "volume/volume.h"

typedef enum l2_measure {
    L2_IN_SAMPLES,
    L2_IN_PERCENT,
    L2_IN_METRES, /* the side of a voxel */
    L2_ISOTROPIC
} l2_measure;

typedef struct l2_volume_size {
    l2_measure measure;
    double amounts[L2_AXES];
    bool is_depth_only; /* as for a stack, whose slices are not filtered */
} l2_volume_size;

#define L2_NOT_A_SIZE "is not a size such as 200%, 256x256x120, 1mm or isotropic"

/* These parse a size, and return false if it is malformed. A stack's is a count or a percentage. */
bool l2_parse_volume_size(const char *text, l2_volume_size *size);
bool l2_parse_stack_size(const char *text, l2_volume_size *size);

/* The samples along each axis. Reports a size that needs spacings which the volume lacks. */
bool l2_resolve_size(const l2_volume_size *size, const l2_volume *volume, size_t samples[L2_AXES]);

#endif
