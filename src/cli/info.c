/* l2opt info: what the analysis says of one kernel, for people or as JSON. */
#include "cli/cli.h"

#include "analysis/precision.h"
#include "analysis/spectrum.h"
#include "kernel/table.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum {
    BOUNDS = 4,
    MAX_DEPTHS = 4
};

static const struct {
    const char *key, *heading;
} bound_names[BOUNDS] = {
    [L2_BOUND_PAPER] = {"paper", "Eq. 16"},
    [L2_BOUND_ASYMPTOTIC] = {"paper_asymptotic", "Eq. 17"},
    [L2_BOUND_NEAREST] = {"safe_nearest", "safe, nearest"},
    [L2_BOUND_LINEAR] = {"safe_linear", "safe, linear"},
};

typedef struct report {
    const l2opt_kernel *kernel;
    size_t table_size, dimensions;
    size_t depths[MAX_DEPTHS + 1]; /* in bits, up to a 0 */
    double fae, least_fae;
    l2_peak peak;
    l2_extremes extremes;
} report;

static double bits(const report *facts, l2_bound bound)
{
    return l2_permissible_bits(&facts->extremes, bound, facts->table_size, facts->dimensions);
}

static uint64_t size_for(const report *facts, l2_bound bound, size_t depth)
{
    return l2_required_table_size(&facts->extremes, bound, (double)depth, facts->dimensions);
}

static void print_text(const report *facts)
{
    const l2opt_kernel *kernel = facts->kernel;
    printf("Kernel      %s\n", kernel->name);
    if (kernel->follows_edges)
        puts("            It enlarges along edges, with weights in two dimensions. The figures "
             "below\n"
             "            are L2Photo3's, which does its last step and all its other work.");
    printf("Support     %zu (%zu taps on each axis)\n", kernel->support, 2 * kernel->support);
    printf("FAE         %.5f (the least for this support is %.5f; Eq. 10 estimates %.5f)\n",
           facts->fae, facts->least_fae, l2_fitted_fae(kernel->support));
    printf("Peak gain   %.4f at %.3f cycles per sample\n", facts->peak.gain, facts->peak.frequency);
    printf("h, gamma    %.4f, %.4f (the largest value and slope)\n", facts->extremes.height,
           facts->extremes.slope);

    printf("\nA table of K entries per unit is good for B bits if it moves a result by at most\n"
           "half a step. In %zu dimension%s:\n\n%-22s",
           facts->dimensions, facts->dimensions == 1 ? "" : "s", "");
    for (l2_bound bound = 0; bound < (l2_bound)BOUNDS; bound++)
        printf(" %13s", bound_names[bound].heading);
    printf("\nB for K = %-12zu", facts->table_size);
    for (l2_bound bound = 0; bound < (l2_bound)BOUNDS; bound++)
        if (bits(facts, bound) > 0)
            printf(" %13.1f", bits(facts, bound));
        else
            printf(" %13s", "none");
    for (const size_t *depth = facts->depths; *depth; depth++) {
        printf("\nK for B = %-12zu", *depth);
        for (l2_bound bound = 0; bound < (l2_bound)BOUNDS; bound++)
            if (size_for(facts, bound, *depth))
                printf(" %13" PRIu64, size_for(facts, bound, *depth));
            else
                printf(" %13s", "none");
    }
    putchar('\n');
}

/* JSON has no infinity. */
static void print_member(const char *before, const char *key, double value)
{
    if (isfinite(value))
        printf("%s\"%s\": %.*g", before, key, value == floor(value) ? 17 : 10, value);
    else
        printf("%s\"%s\": null", before, key);
}

static void print_json(const report *facts)
{
    const char *const next = ",\n  ";
    printf("{\n  \"name\": \"%s\"", facts->kernel->name);
    printf("%s\"follows_edges\": %s", next, facts->kernel->follows_edges ? "true" : "false");
    print_member(next, "support", (double)facts->kernel->support);
    print_member(next, "fae", facts->fae);
    print_member(next, "least_fae", facts->least_fae);
    print_member(next, "least_fae_fit", l2_fitted_fae(facts->kernel->support));
    print_member(next, "peak_gain", facts->peak.gain);
    print_member(next, "peak_frequency", facts->peak.frequency);
    print_member(next, "h", facts->extremes.height);
    print_member(next, "gamma", facts->extremes.slope);
    print_member(next, "dimensions", (double)facts->dimensions);
    print_member(next, "table_size", (double)facts->table_size);
    printf("%s\"bits\": {", next);
    for (l2_bound bound = 0; bound < (l2_bound)BOUNDS; bound++)
        print_member(bound ? ", " : "", bound_names[bound].key, bits(facts, bound));
    printf("}%s\"table_sizes\": [", next);
    for (const size_t *depth = facts->depths; *depth; depth++) {
        print_member("\n    {", "bits", (double)*depth);
        for (l2_bound bound = 0; bound < (l2_bound)BOUNDS; bound++) {
            const uint64_t size = size_for(facts, bound, *depth);
            print_member(", ", bound_names[bound].key, size ? (double)size : INFINITY);
        }
        fputs(depth[1] ? "}," : "}", stdout);
    }
    puts("\n  ]\n}");
}

int l2_command_info(int argc, char **argv)
{
    report facts = {.dimensions = 2, .depths = {8, 12, 14, 16}};
    bool json = false;
    size_t depth = 0;
    const l2_option options[] = {
        {"json", .flag = &json},
        {"table-size", .whole = &facts.table_size, .least = 1, .most = L2_MAX_TABLE_SIZE},
        {"dimensions", .whole = &facts.dimensions, .least = 1, .most = L2OPT_MAX_DIMENSIONS},
        {"bits", .whole = &depth, .least = 1, .most = 32},
        {0},
    };
    if (!l2_read_arguments(argc, argv, options, &facts.kernel))
        return L2_EXIT_USAGE;
    const size_t support = facts.kernel->support;
    if (facts.table_size == 0)
        facts.table_size = l2_default_table_size((double)support);
    if (depth) {
        facts.depths[0] = depth;
        facts.depths[1] = 0;
    }

    facts.fae = l2_fae(facts.kernel);
    facts.least_fae = l2_fae(&(l2opt_kernel){.support = support, .taps = l2_optimal_taps});
    facts.peak = l2_peak_gain(facts.kernel);
    facts.extremes = l2_kernel_extremes(facts.kernel);
    if (json)
        print_json(&facts);
    else
        print_text(&facts);
    return EXIT_SUCCESS;
}
