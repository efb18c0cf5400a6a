/* Plan creation. The text is a row of numbers:
 *
 *     tier kernel table-size lookup sample alpha channels blur edge
 *     width height new-width new-height [the nine numbers of a map]
 *
 * The first number also chooses anti-ringing, linear light and the result's sample type.
 * Anything may be refused, under a cap on memory, but nothing may leak. A small plan is then run on
 * a flat image, which must stay flat. A resize must also give the same bytes when it is streamed.
 */
#include "fuzz.h"

#include "../core/support/heap.h"
#include "../core/support/samples.h"

#include <l2opt.h>

#include <math.h>
#include <stdbool.h>
#include <string.h>

enum {
    MEMORY_CAP = 16 << 20,
    SMALL = 20000, /* samples */
    /* A sample made of these bytes is an ordinary value in every type: 0.747 as a float. */
    FLAT = 0x3F
};

typedef struct request {
    l2opt_image source, result;
    l2opt_options_ex options;
    bool warp;
    double map[9];
} request;

static size_t next_size(char **text)
{
    return strtoull(*text, text, 10);
}

static l2opt_table *next_table(char **text)
{
    const l2opt_kernel *kernel = l2opt_kernel_at(next_size(text));
    const size_t size = next_size(text) % 100; /* large ones would take most of the time */
    const l2opt_lookup lookup = (l2opt_lookup)next_size(text);
    l2opt_table *table = NULL;
    l2opt_table_create(kernel, size + 1, lookup, &table);
    return table;
}

static request next_request(char **text)
{
    request r = {.options.size = sizeof r.options};
    r.source.sample = (l2opt_sample)next_size(text);
    r.source.alpha = (l2opt_alpha)next_size(text);
    r.source.channels = next_size(text);
    r.options.blur = strtod(*text, text);
    r.options.edge = (l2opt_edge)next_size(text);
    r.source.width = next_size(text);
    r.source.height = next_size(text);
    r.result = r.source;
    r.result.width = next_size(text);
    r.result.height = next_size(text);
    r.warp = **text != 0;
    for (size_t i = 0; i < 9; i++)
        r.map[i] = strtod(*text, text);
    return r;
}

static size_t samples_of(const l2opt_image *image)
{
    return image->width * image->height * image->channels;
}

/* An affine map is exact however much it reduces, so its time grows with its footprint. */
static bool is_quick(const request *r, double support)
{
    const double *m = r->map;
    const double blur = fmax(r->options.blur, 1);
    double taps = 2 * support * blur * (double)(r->source.width + r->source.height);
    if (r->warp && m[6] == 0 && m[7] == 0)
        taps = pow(2 * support * blur, 2) * fmax(1, hypot(m[0], m[1]) / fabs(m[8])) *
               fmax(1, hypot(m[3], m[4]) / fabs(m[8]));
    else if (r->warp)
        taps = pow(2 * support * 8, 2);
    return samples_of(&r->source) <= SMALL && samples_of(&r->result) <= SMALL &&
           taps * (double)samples_of(&r->result) <= 3e6;
}

static size_t row_bytes(const l2opt_image *image)
{
    return image->width * image->channels * sample_size(image->sample);
}

static double flat_level(l2opt_sample sample)
{
    static const unsigned char bytes[] = {FLAT, FLAT, FLAT, FLAT};
    return sample_load(sample, bytes);
}

static void require_flat(const request *r)
{
    const l2opt_sample sample = r->result.sample;
    const ref_format from = sample_format(r->source.sample, 1, L2OPT_ALPHA_NONE);
    const ref_format to = sample_format(sample, 1, L2OPT_ALPHA_NONE);
    const double level = ref_convert(&from, &to, flat_level(r->source.sample));
    const double float_error = r->options.flags ? 4e-6 : 1e-6;
    const double rounding =
        sample == r->source.sample ? 0 : 0.5 + float_error * (to.maximum - to.minimum);
    for (size_t i = 0; i < samples_of(&r->result); i++) {
        const double found =
            sample_load(sample, (char *)r->result.pixels + i * sample_size(sample));
        REQUIRE(fabs(found - level) <= (to.integer ? rounding : float_error));
    }
}

static int read_row(void *context, size_t y, void *row)
{
    const l2opt_image *source = &((const request *)context)->source;
    memcpy(row, (char *)source->pixels + y * row_bytes(source), row_bytes(source));
    return 0;
}

static int compare_row(void *context, size_t y, const void *row)
{
    const l2opt_image *result = &((const request *)context)->result;
    return memcmp(row, (char *)result->pixels + y * row_bytes(result), row_bytes(result));
}

static void require_same_streamed(const l2opt_plan *plan, request *r, uint64_t seed)
{
    const l2opt_sample sample = r->source.sample;
    random_state random = {seed};
    for (size_t i = 0; i < samples_of(&r->source); i++)
        sample_store(sample, (char *)r->source.pixels + i * sample_size(sample),
                     sample_random(sample, false, &random));
    REQUIRE(l2opt_plan_run(plan, &r->source, &r->result, 0, r->result.height, NULL) == L2OPT_OK);
    REQUIRE(l2opt_plan_stream(plan, read_row, compare_row, r, NULL) == L2OPT_OK);
}

static void run(const l2opt_plan *plan, request *r, uint64_t seed)
{
    const size_t source_bytes = r->source.height * row_bytes(&r->source);
    REQUIRE(source_bytes > 0);
    r->source.pixels = malloc(source_bytes);
    r->result.pixels = calloc(r->result.height, row_bytes(&r->result));
    REQUIRE(r->source.pixels && r->result.pixels);
    memset(r->source.pixels, FLAT, source_bytes);
    REQUIRE(l2opt_plan_run(plan, &r->source, &r->result, 0, r->result.height, NULL) == L2OPT_OK);
    require_flat(r);
    if (!r->warp)
        require_same_streamed(plan, r, seed);
    free(r->source.pixels);
    free(r->result.pixels);
    fuzz_accepted++;
}

void fuzz_text(char *text)
{
    /* putenv keeps these very strings, where setenv would copy them. */
    static char tiers[][20] = {"L2OPT_ISA=scalar", "L2OPT_ISA=avx2", "L2OPT_ISA=avx512"};
    static double background[SMALL];

    const size_t variant = next_size(&text);
    putenv(tiers[variant % 3]);
    const l2opt_kernel *kernel = l2opt_kernel_at(strtoull(text, NULL, 10));
    l2opt_table *table = next_table(&text);
    request r = next_request(&text);
    r.options.antiring = (double)(variant / 3 % 3) / 2;
    r.options.flags = variant / 9 % 2 ? L2OPT_LINEAR_LIGHT : 0;
    if (variant / 18 % 5)
        r.result.sample = (l2opt_sample)(variant / 18 % 5);
    if (r.source.channels <= SMALL && r.source.sample >= L2OPT_U8 && r.source.sample <= L2OPT_F32) {
        for (size_t c = 0; c < r.source.channels; c++)
            background[c] = flat_level(r.source.sample);
        r.options.background = background;
    }

    l2opt_plan *plan = NULL;
    heap_watch((heap_rules){.cap = MEMORY_CAP});
    const l2opt_status status =
        r.warp ? l2opt_plan_warp_ex(&r.source, &r.result, r.map, table, &r.options, &plan)
               : l2opt_plan_resize_ex(&r.source, &r.result, table, &r.options, &plan);
    REQUIRE((status == L2OPT_OK) == (plan != NULL));
    if (plan && l2opt_plan_scratch_size(plan) < MEMORY_CAP / 4 &&
        l2opt_plan_stream_scratch_size(plan) < MEMORY_CAP / 2 &&
        is_quick(&r, (double)l2opt_kernel_support(kernel)))
        run(plan, &r, variant);
    l2opt_plan_destroy(plan);
    REQUIRE(heap_stop().held == 0);
    l2opt_table_destroy(table);
}
