#include "job.h"

#include "expect.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void describe(job *work)
{
    const job_spec *spec = &work->spec;
    const double *m = spec->map.m;
    const int used = snprintf(
        work->text, sizeof work->text,
        "case %llu, %zux%zu to %zux%zu, %zu x %s to %s, alpha %d, %s, table %zu/%d, blur %g, "
        "antiring %g, linear %d",
        (unsigned long long)spec->seed, spec->from.width, spec->from.height, spec->to.width,
        spec->to.height, spec->channels, sample_name(spec->sample),
        sample_name(spec->result_sample), spec->alpha, spec->kernel.name, spec->kernel.table_size,
        spec->kernel.lookup, spec->blur, spec->antiring, spec->linear_light);
    if (job_is_warp(work))
        (void)snprintf(work->text + used, sizeof work->text - (size_t)used,
                       ", edge %d, map %.9g %.9g %.9g / %.9g %.9g %.9g / %.9g %.9g %.9g",
                       spec->edge, m[0], m[1], m[2], m[3], m[4], m[5], m[6], m[7], m[8]);
}

static picture picture_for(const job_spec *spec, extent size, l2opt_sample sample,
                           layout arrangement)
{
    const l2opt_image shape = {NULL,        size.width, size.height, spec->channels, sample,
                               spec->alpha, 0};
    return picture_create(shape, arrangement);
}

job *job_create(job_spec spec)
{
    if (!spec.channels)
        spec.channels = 1;
    if (!spec.sample)
        spec.sample = L2OPT_U16;
    if (!spec.result_sample)
        spec.result_sample = spec.sample;
    if (!spec.kernel.name)
        spec.kernel.name = spec.kernel.custom ? "custom" : "L2Opt3";
    EXPECT(spec.channels <= JOB_MAX_CHANNELS, "too many channels for a job");

    job *work = ref_allocate(1, sizeof *work);
    work->spec = spec;
    work->weights = weights_create(spec.kernel);
    work->source = picture_for(&spec, spec.from, spec.sample, spec.source_layout);
    work->result = picture_for(&spec, spec.to, spec.result_sample, spec.result_layout);
    describe(work);

    random_state random = {~spec.seed};
    FOR_EACH_SAMPLE (&work->source)
        picture_set(&work->source, x, y, c, sample_random(spec.sample, spec.harsh, &random));
    for (size_t c = 0; spec.background && c < spec.channels; c++)
        work->background[c] = sample_random(spec.sample, false, &random);
    return work;
}

void job_destroy(job *work)
{
    picture_destroy(&work->source);
    picture_destroy(&work->result);
    weights_destroy(&work->weights);
    free(work);
}

bool job_is_warp(const job *work)
{
    for (size_t i = 0; i < COUNT(work->spec.map.m); i++)
        if (work->spec.map.m[i] != 0)
            return true;
    return false;
}

l2opt_options_ex job_options(const job *work)
{
    return (l2opt_options_ex){.size = sizeof(l2opt_options_ex),
                              .blur = work->spec.blur,
                              .edge = work->spec.edge,
                              .background = work->spec.background ? work->background : NULL,
                              .antiring = work->spec.antiring,
                              .flags = work->spec.linear_light ? L2OPT_LINEAR_LIGHT : 0};
}

ref_format job_format(const job *work, const picture *subject)
{
    ref_format format = picture_format(subject);
    format.antiring = work->spec.antiring;
    if (work->spec.linear_light) {
        format.first_srgb = work->spec.alpha == L2OPT_ALPHA_FIRST;
        format.end_srgb = format.channels - (work->spec.alpha == L2OPT_ALPHA_LAST);
    }
    return format;
}

l2opt_status job_call(const job *work, const picture *result)
{
    const l2opt_options_ex options = job_options(work);
    if (job_is_warp(work))
        return l2opt_warp_ex(&work->source.image, &result->image, work->spec.map.m,
                             work->weights.table, &options);
    return l2opt_resize_ex(&work->source.image, &result->image, work->weights.table, &options);
}

l2opt_status job_plan(const job *work, l2opt_plan **plan)
{
    const l2opt_options_ex options = job_options(work);
    if (job_is_warp(work))
        return l2opt_plan_warp_ex(&work->source.image, &work->result.image, work->spec.map.m,
                                  work->weights.table, &options, plan);
    return l2opt_plan_resize_ex(&work->source.image, &work->result.image, work->weights.table,
                                &options, plan);
}

void job_run(const job *work)
{
    guarded_set_writable(&work->source.memory, false);
    const l2opt_status status = job_call(work, &work->result);
    guarded_set_writable(&work->source.memory, true);
    EXPECT(status == L2OPT_OK, "%s: %s", work->text, l2opt_status_text(status));
    EXPECT(picture_padding_untouched(&work->result), "%s: wrote between the rows", work->text);
}

ptrdiff_t index_beyond_edge(l2opt_edge edge, ptrdiff_t index, size_t size)
{
    const ptrdiff_t n = (ptrdiff_t)size;
    if (index >= 0 && index < n)
        return index;
    const ptrdiff_t folded = (index % (2 * n) + 2 * n) % (2 * n);
    switch (edge) {
    case L2OPT_EDGE_CLAMP:
        return index < 0 ? 0 : n - 1;
    case L2OPT_EDGE_TILE:
        return folded % n;
    case L2OPT_EDGE_MIRROR:
        return folded < n ? folded : 2 * n - 1 - folded;
    default:
        return -1;
    }
}

typedef struct endless_source {
    const job *work;
    const ref_image *image;
} endless_source;

static void read_endless(const void *context, ptrdiff_t x, ptrdiff_t y, double *pixel)
{
    const endless_source *source = context;
    const ptrdiff_t column = index_beyond_edge(source->work->spec.edge, x, source->image->width);
    const ptrdiff_t row = index_beyond_edge(source->work->spec.edge, y, source->image->height);
    const double *found = column < 0 || row < 0
                              ? source->work->background
                              : ref_pixel(source->image, (size_t)column, (size_t)row);
    memcpy(pixel, found, source->image->format.channels * sizeof *pixel);
}

/* Pixels that may be any average are copied from `actual`. */
static ref_image model_warp(const job *work, const ref_image *image, double blur,
                            const ref_image *actual)
{
    const double *m = work->spec.map.m;
    const bool affine = is_affine(&work->spec.map);
    const size_t pixel_size = image->format.channels * sizeof(double);
    const endless_source endless = {work, image};
    const ref_source source = {image->format, image->width, image->height, read_endless, &endless};
    const ref_image exact = ref_image_create(&image->format, actual->width, actual->height);
    for (size_t y = 0; y < exact.height; y++)
        for (size_t x = 0; x < exact.width; x++) {
            double *pixel = ref_pixel(&exact, x, y);
            ref_footprint at;
            if (!ref_project(m, blur, (double)x, (double)y, &at))
                memcpy(pixel, work->background, pixel_size);
            else if (affine || fmax(at.stretch_u, at.stretch_v) <= EXACT_STRETCH)
                ref_sample(&source, work->weights.formula, &at, pixel);
            else /* any average will do, but no NaN or infinity */
                for (size_t c = 0; c < image->format.channels; c++)
                    pixel[c] =
                        isfinite(ref_pixel(actual, x, y)[c]) ? ref_pixel(actual, x, y)[c] : 0;
        }
    return exact;
}

ref_error job_error(const job *work)
{
    const double blur = work->spec.blur == 0 ? 1 : work->spec.blur;
    ref_image source = picture_to_reference(&work->source);
    source.format = job_format(work, &work->source);
    ref_image actual = picture_to_reference(&work->result);
    ref_image exact = job_is_warp(work) ? model_warp(work, &source, blur, &actual)
                                        : ref_resize(&source, actual.width, actual.height,
                                                     work->weights.formula, blur);
    ref_image_convert(&exact, &actual.format);
    const ref_error error = ref_image_error(&exact, &actual);
    ref_image_destroy(&source);
    ref_image_destroy(&actual);
    ref_image_destroy(&exact);
    return error;
}

void job_verify(const job *work)
{
    job_run(work);
    const ref_error error = job_error(work);
    const ref_format format = job_format(work, &work->result);
    EXPECT(error.steps <= ref_tolerance(&format), "%s: %g steps off at (%zu, %zu)", work->text,
           error.steps, error.x, error.y);
}

void verify(job_spec spec)
{
    job *work = job_create(spec);
    job_verify(work);
    job_destroy(work);
}

static double centre(size_t size)
{
    return ((double)size - 1) / 2;
}

matrix rotation(extent from, extent to, double degrees, double zoom)
{
    const double c = cos(degrees * M_PI / 180) / zoom;
    const double s = sin(degrees * M_PI / 180) / zoom;
    const double x = centre(to.width);
    const double y = centre(to.height);
    return (matrix){{c, s, centre(from.width) - c * x - s * y, -s, c,
                     centre(from.height) + s * x - c * y, 0, 0, 1}};
}
