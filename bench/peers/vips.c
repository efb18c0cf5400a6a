/* libvips' resize with Lanczos3 and no box reduction first. It enlarges with a bicubic. */
#include "peer.h"

#include <vips/vips.h>

static bool start(void)
{
    if (VIPS_INIT("l2opt-bench"))
        return false;
    vips_concurrency_set(1);
    /* Its cache would answer the second run from the first. */
    vips_cache_set_max(0);
    return true;
}

static VipsImage *wrap(const l2opt_image *image)
{
    static const VipsBandFormat formats[] = {
        [L2OPT_U8] = VIPS_FORMAT_UCHAR,
        [L2OPT_U16] = VIPS_FORMAT_USHORT,
        [L2OPT_F32] = VIPS_FORMAT_FLOAT,
    };
    const VipsBandFormat format = formats[image->sample];
    const size_t bytes =
        image->width * image->height * image->channels * vips_format_sizeof(format);
    return vips_image_new_from_memory(image->pixels, bytes, (int)image->width, (int)image->height,
                                      (int)image->channels, format);
}

static bool run(void *state)
{
    static bool started;
    if (!started && !start())
        return false;
    started = true;

    const peer_job *job = state;
    const double across = (double)job->result.width / (double)job->source.width;
    const double down = (double)job->result.height / (double)job->source.height;
    VipsImage *source = wrap(&job->source);
    VipsImage *result = wrap(&job->result);
    VipsImage *resized = NULL;
    const bool done = source && result &&
                      !vips_resize(source, &resized, across, "vscale", down, "kernel",
                                   VIPS_KERNEL_LANCZOS3, "gap", 0.0, NULL) &&
                      !vips_image_write(resized, result);
    VIPS_UNREF(resized);
    VIPS_UNREF(result);
    VIPS_UNREF(source);
    return done;
}

const peer bench_peer = {.version = vips_version_string, .run = run};
