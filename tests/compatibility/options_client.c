/* Passes each structure of options to every call that takes it, from the very end of a page. The
 * members are given by position, as a released program may give them. */
#include <l2opt.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

static float in[3] = {0, 6, 0}, out[3];

static void expect(const char *call, l2opt_status status, double found, double wanted)
{
    if (status == L2OPT_OK && fabs(found - wanted) < 1e-4)
        return;
    printf("%s: %s, and %g for %g\n", call, l2opt_status_text(status), found, wanted);
    exit(1);
}

static void expect_first(const char *call, l2opt_status status, double wanted)
{
    expect(call, status, out[0], wanted);
    out[0] = NAN;
}

int main(void)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    char *pages = mmap(NULL, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    l2opt_table *table;
    if (pages == MAP_FAILED || mprotect(pages + page, page, PROT_NONE) ||
        l2opt_table_create(l2opt_kernel_find("Linear"), 0, L2OPT_LOOKUP_LINEAR, &table))
        return 99;
    const double background = 10, identity[9] = {1, 0, 0, 0, 1, 0, 0, 0, 1}, origin = 0;
    l2opt_options *options = (l2opt_options *)(pages + page) - 1;
    *options = (l2opt_options){2, L2OPT_EDGE_BACKGROUND, &background};

    /* At a blur of 2 the weights are 1/4, 1/2 and 1/4. A resize drops the one beyond the edge. */
    const double resized = 6 * 0.25 / 0.75, interpolated = (background + 6) / 4;
    const double warped = (background + interpolated) / 2;
    const l2opt_image source = {in, 3, 1, 1, L2OPT_F32, L2OPT_ALPHA_NONE, 0};
    const l2opt_image result = {out, 3, 1, 1, L2OPT_F32, L2OPT_ALPHA_NONE, 0};
    expect_first("resize", l2opt_resize(&source, &result, table, options), resized);
    expect_first("warp", l2opt_warp(&source, &result, identity, table, options), warped);

    l2opt_plan *plan;
    l2opt_plan_resize(&source, &result, table, options, &plan);
    expect_first("plan_resize", l2opt_plan_run(plan, &source, &result, 0, 1, NULL), resized);
    l2opt_plan_destroy(plan);
    l2opt_plan_warp(&source, &result, identity, table, options, &plan);
    expect_first("plan_warp", l2opt_plan_run(plan, &source, &result, 0, 1, NULL), warped);
    l2opt_plan_destroy(plan);

    const l2opt_array from = {in, L2OPT_F32, 1, {3}, {0}}, to = {out, L2OPT_F32, 1, {1}, {0}};
    expect_first("array_resize", l2opt_array_resize(&from, &to, table, options),
                 6 / (1 + 10.0 / 6));
    double value;
    const l2opt_status status = l2opt_array_interpolate(&from, &origin, 1, table, options, &value);
    expect("array_interpolate", status, value, interpolated);

    l2opt_options_ex *more = (l2opt_options_ex *)(pages + page) - 1;
    *more = (l2opt_options_ex){sizeof *more, 2, L2OPT_EDGE_BACKGROUND, &background, 0, 0};
    expect_first("resize_ex", l2opt_resize_ex(&source, &result, table, more), resized);
    expect_first("warp_ex", l2opt_warp_ex(&source, &result, identity, table, more), warped);
    l2opt_plan_resize_ex(&source, &result, table, more, &plan);
    expect_first("plan_resize_ex", l2opt_plan_run(plan, &source, &result, 0, 1, NULL), resized);
    l2opt_plan_destroy(plan);
    l2opt_plan_warp_ex(&source, &result, identity, table, more, &plan);
    expect_first("plan_warp_ex", l2opt_plan_run(plan, &source, &result, 0, 1, NULL), warped);
    l2opt_plan_destroy(plan);
    expect_first("array_resize_ex", l2opt_array_resize_ex(&from, &to, table, more),
                 6 / (1 + 10.0 / 6));
    value = NAN;
    const l2opt_status later = l2opt_array_interpolate_ex(&from, &origin, 1, table, more, &value);
    expect("array_interpolate_ex", later, value, interpolated);
    /* The last field is read: white averaged with black at 1 : 2, in linear light. */
    in[1] = 1;
    more->flags = L2OPT_LINEAR_LIGHT;
    expect_first("linear light", l2opt_resize_ex(&source, &result, table, more),
                 1.055 * pow(1.0 / 3, 1 / 2.4) - 0.055);
    l2opt_table_destroy(table);
    return 0;
}
