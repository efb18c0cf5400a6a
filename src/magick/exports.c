#include "exports.h"

const l2_adapter L2OptPrivateAdapter2 = {
    .set_first_process = l2_set_first_process,
    .resize = L2OptResizeImage,
    .rotate = L2OptRotateImage,
    .distort = L2OptDistortImage,
    .thumbnail = l2_thumbnail_image,
    .accelerate = l2_accelerate_resize,
    .write_png = l2_write_png,
    .accelerate_sample = l2_accelerate_sample,
};

extern const l2_adapter L2OptPrivateTakeover1 __attribute__((alias("L2OptPrivateAdapter2")));
