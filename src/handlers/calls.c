#include "handlers/calls.h"

#include "handlers/adapter.h"
#include "handlers/naming.h"

const l2_operator_facts l2_operators[] = {
    [L2_RESIZE] = {"resize", L2_WHEN_ACCELERATED, .has_filter = true},
    [L2_SAMPLE] = {"sample", L2_WHEN_ACCELERATED, .has_filter = false},
    [L2_THUMBNAIL] = {"thumbnail", L2_WHEN_ACCELERATED, .has_filter = true},
    [L2_ROTATE] = {"rotate", L2_NEVER, .has_filter = true},
    [L2_DISTORT] = {"distort", L2_NEVER, .has_filter = true},
    [L2_SCALE] = {.name = "scale"},
    [L2_BLUR] = {.name = "blur"},
    [L2_GAUSSIAN_BLUR] = {.name = "gaussian-blur"},
    [L2_SHARPEN] = {.name = "sharpen"},
    [L2_UNSHARP] = {.name = "unsharp"},
    [L2_FLIP] = {.name = "flip"},
    [L2_FLOP] = {.name = "flop"},
    [L2_TRANSPOSE] = {.name = "transpose"},
    [L2_TRANSVERSE] = {.name = "transverse"},
    [L2_QUARTER_TURN] = {.name = "quarter turn"},
    [L2_COLORSPACE] = {.name = "colorspace"},
};

static _Thread_local size_t depth;

bool l2_is_nested_call(void)
{
    return depth > 0;
}

void l2_log_left_to_stock(const char *operation, const Image *image, const char *reason)
{
    l2_magickcore.LogMagickEvent(AccelerateEvent, GetMagickModule(),
                                 "l2opt: %s of %zux%zu is left to ImageMagick: %s", operation,
                                 image->columns, image->rows, reason);
}

Image *l2_call_magickcore(const l2_call *c, ExceptionInfo *exception)
{
    const l2_magickcore_calls *stock = &l2_magickcore;
    const Image *image = c->image;
    switch (c->op) {
    case L2_RESIZE:
        return stock->ResizeImage(image, c->size.width, c->size.height, c->filter, exception);
    case L2_SAMPLE:
        return stock->SampleImage(image, c->size.width, c->size.height, exception);
    case L2_SCALE:
        return stock->ScaleImage(image, c->size.width, c->size.height, exception);
    case L2_THUMBNAIL:
        return stock->ThumbnailImage(image, c->size.width, c->size.height, exception);
    case L2_ROTATE:
        return stock->RotateImage(image, c->degrees, exception);
    case L2_DISTORT:
        return stock->DistortImage(image, c->distort.method, c->distort.count, c->distort.numbers,
                                   c->distort.bestfit, exception);
    case L2_BLUR:
        return stock->BlurImage(image, c->blur.radius, c->blur.sigma, exception);
    case L2_GAUSSIAN_BLUR:
        return stock->GaussianBlurImage(image, c->blur.radius, c->blur.sigma, exception);
    case L2_SHARPEN:
        return stock->SharpenImage(image, c->blur.radius, c->blur.sigma, exception);
    case L2_UNSHARP:
        return stock->UnsharpMaskImage(image, c->blur.radius, c->blur.sigma, c->blur.gain,
                                       c->blur.threshold, exception);
    case L2_FLIP:
        return stock->FlipImage(image, exception);
    case L2_FLOP:
        return stock->FlopImage(image, exception);
    case L2_TRANSPOSE:
        return stock->TransposeImage(image, exception);
    case L2_TRANSVERSE:
        return stock->TransverseImage(image, exception);
    case L2_QUARTER_TURN:
        return stock->IntegralRotateImage(image, c->quarter_turns, exception);
    case L2_COLORSPACE:
        return stock->TransformImageColorspace((Image *)image, c->colorspace, exception)
                   ? (Image *)image
                   : NULL;
    case L2_OPERATOR_COUNT:
        break;
    }
    return NULL;
}

Image *l2_run_on_stock(const l2_call *call, const char *reason, ExceptionInfo *exception)
{
    if (reason && !depth)
        l2_log_left_to_stock(l2_operators[call->op].name, call->image, reason);
    /* Stock would abort on an image whose filter is the number of one of our kernels. */
    const bool needs_clone =
        l2_operators[call->op].has_filter && l2_kernel_numbered(call->image->filter);
    Image *clone = needs_clone ? l2_clone_for_stock(call->image, exception) : NULL;
    if (needs_clone && !clone)
        return NULL;
    l2_call safe = *call;
    safe.image = clone ? clone : call->image;
    depth++;
    Image *result = l2_call_magickcore(&safe, exception);
    depth--;
    if (clone)
        l2_magickcore.DestroyImageList(clone);
    return result;
}

l2_outcome l2_run_on_adapter(const l2_call *call, ExceptionInfo *exception)
{
    const char *kernel = call->kernel;
    const l2_adapter *adapter =
        l2_get_adapter(kernel ? kernel : "acceleration, anti-ringing or linear light",
                       kernel ? ModuleError : ModuleWarning, exception);
    if (!adapter)
        return kernel ? l2_made(NULL) : l2_without_adapter();
    depth++;
    const l2_outcome outcome = adapter->operators[call->op](call, exception);
    depth--;
    return outcome;
}
