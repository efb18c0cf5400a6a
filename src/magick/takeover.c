#include "takeover.h"

const l2_takeover L2OptPrivateTakeover1 = {
    .set_first_process = l2_set_first_process,
    .resize = L2OptResizeImage,
    .rotate = L2OptRotateImage,
    .distort = L2OptDistortImage,
    .thumbnail = l2_thumbnail_image,
    .accelerate = l2_accelerate_resize,
};
