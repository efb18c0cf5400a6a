#include "interface/interface.h"

#include "operators/operators.h"
#include "threads.h"

ImageFilterHandler l2optImage;
#define DECLARE(format) size_t Register##format##Image(void);
L2_PSEUDO_FORMATS(DECLARE)

#define FORMAT(name, reader, writer, ...) {reader, writer},
#define PSEUDO_FORMAT(format) Register##format##Image,

const l2_adapter L2OptPrivateAdapter = {
    .release = PACKAGE_VERSION,
    .set_first_process = l2_set_first_process,
    .operators =
        {
            [L2_RESIZE] = l2_resize_operator,
            [L2_SAMPLE] = l2_sample_operator,
            [L2_SCALE] = l2_scale_operator,
            [L2_THUMBNAIL] = l2_thumbnail_operator,
            [L2_ROTATE] = l2_rotate_operator,
            [L2_DISTORT] = l2_distort_operator,
            [L2_BLUR] = l2_blur_operator,
            [L2_GAUSSIAN_BLUR] = l2_blur_operator,
            [L2_SHARPEN] = l2_blur_operator,
            [L2_UNSHARP] = l2_blur_operator,
            [L2_FLIP] = l2_turn_operator,
            [L2_FLOP] = l2_turn_operator,
            [L2_TRANSPOSE] = l2_turn_operator,
            [L2_TRANSVERSE] = l2_turn_operator,
            [L2_QUARTER_TURN] = l2_turn_operator,
            [L2_COLORSPACE] = l2_colorspace_operator,
        },
    .formats = {L2_FORMATS(FORMAT)},
    .process = l2optImage,
    .register_pseudo_format = {L2_PSEUDO_FORMATS(PSEUDO_FORMAT)},
};
