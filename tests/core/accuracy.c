/* Prints the worst errors over many random cases, as the table of docs/accuracy.md. It measures,
 * and names any image that is over a step. The tests are what pass or fail. */
#include "support/draw.h"
#include "support/volume.h"

#include <stdio.h>

static double try_image(job_spec spec, l2opt_sample sample, l2opt_alpha alpha)
{
    spec.sample = sample;
    spec.alpha = alpha;
    job *work = job_create(spec);
    job_run(work);
    const double steps = job_error(work).steps;
    if (steps > 1)
        (void)fprintf(stderr, "%s: %g steps off\n", work->text, steps);
    job_destroy(work);
    return steps;
}

typedef struct operation {
    const char *name;
    job_spec (*draw)(uint64_t seed);
    l2opt_alpha alpha;
    double (*try_array)(uint64_t seed, l2opt_sample sample);
} operation;

static double worst_error(const operation *kind, l2opt_sample sample, size_t cases)
{
    double worst = 0;
    for (uint64_t seed = 0; seed < cases; seed++)
        worst = fmax(worst, kind->draw ? try_image(kind->draw(seed), sample, kind->alpha)
                                       : kind->try_array(seed, sample));
    return worst;
}

int main(void)
{
    static const operation operations[] = {
        {"Resize", draw_resize, L2OPT_ALPHA_NONE, NULL},
        {"Resize, with alpha", draw_resize, L2OPT_ALPHA_LAST, NULL},
        {"Affine", draw_affine, L2OPT_ALPHA_NONE, NULL},
        {"Affine, with alpha", draw_affine, L2OPT_ALPHA_LAST, NULL},
        {"Perspective", draw_perspective, L2OPT_ALPHA_NONE, NULL},
        {"Perspective, with alpha", draw_perspective, L2OPT_ALPHA_LAST, NULL},
        {"Array resize", NULL, L2OPT_ALPHA_NONE, try_array_resize},
        {"Array interpolation", NULL, L2OPT_ALPHA_NONE, try_interpolation},
    };
    const size_t cases = cases_to_try(500);
    printf("Worst error in steps, over %zu cases a cell, on %s\n\n", cases, l2opt_isa());
    puts("| Operation | 8-bit | 16-bit | Signed 16-bit | Float |\n|---|---|---|---|---|");
    for (size_t i = 0; i < COUNT(operations); i++) {
        printf("| %s |", operations[i].name);
        for (size_t type = 0; type < SAMPLE_TYPES; type++) {
            if (operations[i].alpha && sample_at(type) == L2OPT_S16) {
                printf(" |");
                continue;
            }
            printf(" %.3f |", worst_error(&operations[i], sample_at(type), cases));
        }
        puts("");
    }
    return 0;
}
