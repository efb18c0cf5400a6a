/* Plan creation. The text is a row of numbers:
 *
 *     tier kernel table-size lookup sample alpha channels blur edge
 *     width height new-width new-height [the nine numbers of a map]
 *
 * The first number also chooses anti-ringing and linear light.
 * Anything may be refused, under a cap on memory, but nothing may leak. A small plan is then run on
 * a flat image, which must stay flat. */
#include "fuzz.h"

#include "../core/support/heap.h"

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

static void run_on_flat_image(const l2opt_plan *plan, request *r, size_t sample_size, double level)
{
    r->source.pixels = malloc(samples_of(&r->source) * sample_size);
    r->result.pixels = calloc(samples_of(&r->result), sample_size);
    REQUIRE(r->source.pixels && r->result.pixels);
    memset(r->source.pixels, FLAT, samples_of(&r->source) * sample_size);
    REQUIRE(l2opt_plan_run(plan, &r->source, &r->result, 0, r->result.height, NULL) == L2OPT_OK);

    const float *floats = r->result.pixels;
    const unsigned char *bytes = r->result.pixels;
    if (r->source.sample == L2OPT_F32)
        for (size_t i = 0; i < samples_of(&r->result); i++)
            REQUIRE(fabs(floats[i] - level) < (r->options.flags ? 4e-6 : 1e-6));
    else
        for (size_t i = 0; i < samples_of(&r->result) * sample_size; i++)
            REQUIRE(bytes[i] == FLAT);
    free(r->source.pixels);
    free(r->result.pixels);
}

void fuzz_text(char *text)
{
    /* putenv keeps these very strings, where setenv would copy them. */
    static char tiers[][20] = {"L2OPT_ISA=scalar", "L2OPT_ISA=avx2", "L2OPT_ISA=avx512"};
    static const double levels[] = {0, FLAT, FLAT * 257, FLAT * 257, 0x1.7e7e7ep-1};
    static const size_t sample_sizes[] = {0, 1, 2, 2, 4};
    static double background[SMALL];

    const size_t variant = next_size(&text);
    putenv(tiers[variant % 3]);
    const l2opt_kernel *kernel = l2opt_kernel_at(strtoull(text, NULL, 10));
    l2opt_table *table = next_table(&text);
    request r = next_request(&text);
    r.options.antiring = (double)(variant / 3 % 3) / 2;
    r.options.flags = variant / 9 % 2 ? L2OPT_LINEAR_LIGHT : 0;
    const size_t type = (size_t)r.source.sample % 5;
    if (r.source.channels <= SMALL) {
        for (size_t c = 0; c < r.source.channels; c++)
            background[c] = levels[type];
        r.options.background = background;
    }

    l2opt_plan *plan = NULL;
    heap_watch((heap_rules){.cap = MEMORY_CAP});
    const l2opt_status status =
        r.warp ? l2opt_plan_warp_ex(&r.source, &r.result, r.map, table, &r.options, &plan)
               : l2opt_plan_resize_ex(&r.source, &r.result, table, &r.options, &plan);
    REQUIRE((status == L2OPT_OK) == (plan != NULL));
    if (plan && l2opt_plan_scratch_size(plan) < MEMORY_CAP / 4 &&
        is_quick(&r, (double)l2opt_kernel_support(kernel)))
        run_on_flat_image(plan, &r, sample_sizes[type], levels[type]);
    l2opt_plan_destroy(plan);
    REQUIRE(heap_stop().held == 0);
    l2opt_table_destroy(table);
}
