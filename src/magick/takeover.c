#include "takeover.h"

const l2_takeover L2OptPrivateTakeover1 = {
    .resize = L2OptResizeImage,
    .rotate = L2OptRotateImage,
    .distort = L2OptDistortImage,
    .thumbnail = l2_thumbnail_image,
    .accelerate = l2_accelerate_resize,
};
