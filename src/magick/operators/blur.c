/* -blur, -gaussian-blur, -unsharp and -sharpen. Each is a resize that keeps the size, with stock's
 * own weights, and the last two then add back what the blur took away. */
#include "image/channels.h"
#include "image/result.h"
#include "image/view.h"
#include "operators/operators.h"
#include "operators/resampling.h"
#include "resample/convolution.h"

#define GREATEST_RADIUS 1e4

typedef struct blur_kind {
    const char *operation;
    const char *kernel; /* as AcquireKernelInfo names it */
    l2_blur_arguments arguments;
    bool unsharps, sharpens;
} blur_kind;

static const char *why_unfit(const Image *image, const blur_kind *b)
{
    static const char *const settings[] = {"convolve:bias", "convolve:scale", "morphology:compose",
                                           "morphology:showKernel"};
    const l2_blur_arguments *a = &b->arguments;
    const VirtualPixelMethod edge = GetImageVirtualPixelMethod(image);
    for (size_t i = 0; i < sizeof settings / sizeof *settings; i++)
        if (GetImageArtifact(image, settings[i]))
            return "a convolve: or morphology: setting is in force";
    if (!l2_has_pixels(image) || image->montage || image->directory)
        return "it has no pixels, or is a montage";
    if (!(a->radius >= 0 && a->radius < GREATEST_RADIUS && a->sigma >= 0 &&
          a->sigma < GREATEST_RADIUS && fabs(a->gain) < GREATEST_RADIUS && isfinite(a->threshold)))
        return "an argument is out of range";
    if (edge != UndefinedVirtualPixelMethod && edge != EdgeVirtualPixelMethod &&
        edge != MirrorVirtualPixelMethod)
        return "its virtual pixels are neither Edge nor Mirror";
    if (l2_masks_writes(image) || l2_blends_by_copied_alpha(image) ||
        !l2_has_blended_or_no_alpha(image))
        return "it has a mask, or its alpha is left out";
    return b->sharpens && l2_has_alpha(image) ? "it has alpha" : NULL;
}

/* Blurs by the kernel's middle row along both axes, as a square Gaussian is separable. */
static l2_outcome convolve(l2_job *job, const blur_kind *b, const KernelInfo *kernel)
{
    const Image *image = job->image;
    const bool mirrors = GetImageVirtualPixelMethod(image) == MirrorVirtualPixelMethod;
    const size_t radius = kernel->width / 2;
    if (mirrors && radius >= l2_min(image->columns, image->rows))
        return l2_declined("the blur is wider than its mirror image");
    double *weights = l2_allocate(&job->budget.allocator, radius + 1, sizeof *weights);
    if (!weights)
        return l2_declined(L2_WEIGHTS_TOO_LARGE);
    const MagickRealType *middle = kernel->values + kernel->height / 2 * kernel->width + radius;
    for (size_t i = 0; i <= radius; i++)
        weights[i] = middle[i];

    /* -sharpen's kernel is a Gaussian negated, whose middle is replaced by twice its sum. */
    const l2_unsharp_mask mask = {(float)(b->sharpens ? 1 / (1 + weights[0]) : b->arguments.gain),
                                  (float)(b->arguments.threshold * QuantumRange / 2)};
    const l2_convolution convolution = {weights, radius, mirrors};
    const l2_axis_filter filter = l2_convolution_filter(&convolution);
    job->filter_name = "a Gaussian";
    const l2_weights blurring = {b->operation,
                                 b->unsharps ? "Sharpen/Image" : "Morphology/Image",
                                 {image->columns, image->columns, .blur = 1, .filter = &filter},
                                 {image->rows, image->rows, .blur = 1, .filter = &filter},
                                 .alpha_rule = L2_UNCLAMPED_ALPHA,
                                 .is_blur = true,
                                 .mask = b->unsharps || b->sharpens ? &mask : NULL};
    const l2_outcome outcome = l2_resample(job, &blurring);
    l2_release(weights);
    /* Of stock's blurs, only -unsharp restores the source's type. Losing a palette clears the type.
     */
    if (outcome.image && !b->unsharps) {
        if (image->storage_class == PseudoClass)
            outcome.image->type = UndefinedType;
        l2_clear_type_as_writing_does(outcome.image, job->exception);
    }
    return outcome;
}

static l2_outcome blur(const Image *image, const blur_kind *b, ExceptionInfo *exception)
{
    l2_job job;
    if (!l2_job_begin(&job, image, exception))
        return l2_made(NULL);
    const char *reason = why_unfit(image, b);
    if (reason)
        return l2_declined(reason);
    char text[MagickPathExtent];
    FormatLocaleString(text, sizeof text, "%s:%.17gx%.17g", b->kernel,
                       b->sharpens ? ceil(b->arguments.radius - MagickEpsilon) + 0.0
                                   : b->arguments.radius,
                       b->arguments.sigma);
    ExceptionInfo *ignored = AcquireExceptionInfo();
    KernelInfo *kernel = AcquireKernelInfo(text, ignored);
    DestroyExceptionInfo(ignored);
    if (!kernel)
        return l2_declined(L2_WEIGHTS_TOO_LARGE);
    const l2_outcome outcome = convolve(&job, b, kernel);
    DestroyKernelInfo(kernel);
    return outcome;
}

l2_outcome l2_blur_operator(const l2_call *call, ExceptionInfo *exception)
{
    static const blur_kind kinds[] = {
        [L2_BLUR] = {"blur", .kernel = "blur"},
        [L2_GAUSSIAN_BLUR] = {"gaussian-blur", .kernel = "gaussian"},
        [L2_UNSHARP] = {"unsharp", "blur", .unsharps = true},
        [L2_SHARPEN] = {"sharpen", "gaussian", .sharpens = true},
    };
    blur_kind kind = kinds[call->op];
    kind.arguments = call->blur;
    return blur(call->image, &kind, exception);
}
