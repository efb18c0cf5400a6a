/* zimg's Lanczos. It gets the planar images that it works on; converting to them is not timed. */
#include "peer.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <zimg.h>

typedef struct resizer {
    const peer_job *job;
    zimg_filter_graph *graph;
    void *scratch;
    zimg_image_buffer source, result;
} resizer;

static const char *version(void)
{
    static char text[32];
    unsigned major = 0;
    unsigned minor = 0;
    unsigned micro = 0;
    zimg_get_version_info(&major, &minor, &micro);
    snprintf(text, sizeof text, "%u.%u.%u", major, minor, micro);
    return text;
}

static const struct {
    zimg_pixel_type_e type;
    size_t bytes;
} samples[] = {
    [L2OPT_U8] = {ZIMG_PIXEL_BYTE, 1},
    [L2OPT_U16] = {ZIMG_PIXEL_WORD, 2},
    [L2OPT_F32] = {ZIMG_PIXEL_FLOAT, 4},
};

static zimg_image_format format_of(const l2opt_image *image)
{
    zimg_image_format format;
    zimg_image_format_default(&format, ZIMG_API_VERSION);
    format.width = (unsigned)image->width;
    format.height = (unsigned)image->height;
    format.pixel_type = samples[image->sample].type;
    format.pixel_range = ZIMG_RANGE_FULL;
    if (image->channels >= 3) {
        format.color_family = ZIMG_COLOR_RGB;
        format.matrix_coefficients = ZIMG_MATRIX_RGB;
    }
    if (image->channels == 4)
        format.alpha = image->alpha ? ZIMG_ALPHA_STRAIGHT : ZIMG_ALPHA_PREMULTIPLIED;
    return format;
}

static zimg_filter_graph *build_graph(const peer_job *job)
{
    const zimg_image_format source = format_of(&job->source);
    const zimg_image_format result = format_of(&job->result);
    zimg_graph_builder_params parameters;
    zimg_graph_builder_params_default(&parameters, ZIMG_API_VERSION);
    parameters.resample_filter = ZIMG_RESIZE_LANCZOS;
    parameters.filter_param_a = (double)job->support;
    parameters.cpu_type = ZIMG_CPU_AUTO_64B;
#ifdef __x86_64__
    if (job->avx2)
        parameters.cpu_type = ZIMG_CPU_X86_AVX2;
#endif
    return zimg_filter_graph_build(&source, &result, &parameters);
}

static zimg_image_buffer allocate_planes(const peer_job *job, const l2opt_image *image)
{
    zimg_image_buffer planes = {.version = ZIMG_API_VERSION};
    const size_t stride = (image->width * samples[image->sample].bytes + 63) / 64 * 64;
    for (size_t c = 0; c < image->channels; c++) {
        planes.plane[c].data = job->allocate(stride * image->height);
        planes.plane[c].stride = (ptrdiff_t)stride;
        planes.plane[c].mask = ZIMG_BUFFER_MAX;
    }
    return planes;
}

static void copy_sample(char *to, const char *from, size_t bytes)
{
    /* Constant sizes, so that no call is made for each sample. */
    if (bytes == 1)
        memcpy(to, from, 1);
    else if (bytes == 2)
        memcpy(to, from, 2);
    else
        memcpy(to, from, 4);
}

static void convert(const l2opt_image *image, const zimg_image_buffer *planes, bool to_planes)
{
    const size_t bytes = samples[image->sample].bytes;
    const size_t width = image->width;
    const size_t step = image->channels * bytes;
    for (size_t y = 0; y < image->height; y++)
        for (size_t c = 0; c < image->channels; c++) {
            char *packed = (char *)image->pixels + y * width * step + c * bytes;
            char *planar = (char *)planes->plane[c].data + y * (size_t)planes->plane[c].stride;
            for (size_t x = 0; x < width; x++, packed += step, planar += bytes)
                copy_sample(to_planes ? planar : packed, to_planes ? packed : planar, bytes);
        }
}

static void release(void *state)
{
    resizer *self = state;
    for (size_t c = 0; c < self->job->source.channels; c++) {
        free(self->source.plane[c].data);
        free(self->result.plane[c].data);
    }
    zimg_filter_graph_free(self->graph);
    free(self->scratch);
    free(self);
}

static void *prepare(const peer_job *job)
{
    resizer *self = calloc(1, sizeof *self);
    if (!self)
        return NULL;
    self->job = job;
    self->graph = build_graph(job);
    size_t scratch_size = 0;
    if (!self->graph || zimg_filter_graph_get_tmp_size(self->graph, &scratch_size)) {
        release(self);
        return NULL;
    }
    self->scratch = job->allocate(scratch_size);
    self->source = allocate_planes(job, &job->source);
    self->result = allocate_planes(job, &job->result);
    convert(&job->source, &self->source, true);
    return self;
}

static bool process(const resizer *self, const zimg_filter_graph *graph, void *scratch)
{
    zimg_image_buffer_const source;
    memcpy(&source, &self->source, sizeof source);
    return !zimg_filter_graph_process(graph, &source, &self->result, scratch, NULL, NULL, NULL,
                                      NULL);
}

static bool run(void *state)
{
    const resizer *self = state;
    if (!self->job->from_nothing)
        return process(self, self->graph, self->scratch);

    zimg_filter_graph *graph = build_graph(self->job);
    size_t scratch_size = 0;
    void *scratch = NULL;
    const bool done = graph && !zimg_filter_graph_get_tmp_size(graph, &scratch_size) &&
                      !posix_memalign(&scratch, 64, scratch_size) && process(self, graph, scratch);
    free(scratch);
    zimg_filter_graph_free(graph);
    return done;
}

static void collect(void *state)
{
    const resizer *self = state;
    convert(&self->job->result, &self->result, false);
}

const peer bench_peer = {version, prepare, run, collect, release};
