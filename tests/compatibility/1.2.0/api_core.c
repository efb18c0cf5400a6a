/* The fragments of docs/api-core.md as released, each in a function that checks what it makes.
 * Standard input and output carry the rows of the stream. */
/* NOLINTBEGIN(bugprone-narrowing-conversions,misc-unused-parameters): they stay as released */
#include <l2opt.h>

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    GREY = 100
};

static unsigned char in[480][640][3], out[600][800][3];
static const size_t source_row_bytes = sizeof in[0], result_row_bytes = sizeof out[0];

/* The source is flat, so the middle of every result has its grey. */
static void expect_grey(const char *section, l2opt_status status)
{
    if (status != L2OPT_OK || out[300][400][1] != GREY) {
        fprintf(stderr, "%s: %s, and %d\n", section, l2opt_status_text(status), out[300][400][1]);
        exit(1);
    }
    memset(out, 0, sizeof out);
}

static void first_resize(void)
{
    l2opt_table *table;
    l2opt_status status =
        l2opt_table_create(l2opt_kernel_find("L2Photo3"), 0, L2OPT_LOOKUP_LINEAR, &table);

    l2opt_image source = {
        .pixels = in, .width = 640, .height = 480, .channels = 3, .sample = L2OPT_U8};
    l2opt_image result = {
        .pixels = out, .width = 800, .height = 600, .channels = 3, .sample = L2OPT_U8};
    if (status == L2OPT_OK)
        status = l2opt_resize(&source, &result, table, NULL);
    if (status != L2OPT_OK)
        fprintf(stderr, "%s\n", l2opt_status_text(status));
    l2opt_table_destroy(table);
    expect_grey("the first resize", status);
}

static double gaussian(double x, void *sigma)
{
    return exp(-0.5 * pow(x / *(double *)sigma, 2));
}

static l2opt_status turn(l2opt_image source, l2opt_image result, l2opt_table *table, double radians)
{
    double c = cos(radians), s = sin(radians);
    double x = (source.width - 1) / 2.0, y = (source.height - 1) / 2.0;
    double m[9] = {c, s, x - c * x - s * y, -s, c, y + s * x - c * y, 0, 0, 1};
    return l2opt_warp(&source, &result, m, table, &(l2opt_options){.edge = L2OPT_EDGE_BACKGROUND});
}

static l2opt_status run_in_bands(l2opt_image source, l2opt_image result, l2opt_plan *plan)
{
    int failed = 0;
#pragma omp parallel for reduction(| : failed)
    for (size_t row = 0; row < result.height; row += 128) {
        size_t rows = result.height - row < 128 ? result.height - row : 128;
        failed |= l2opt_plan_run(plan, &source, &result, row, rows, NULL) != L2OPT_OK;
    }
    return failed ? L2OPT_ERROR_ARGUMENT : L2OPT_OK;
}

static int read_row(void *context, size_t y, void *row)
{
    return fread(row, source_row_bytes, 1, stdin) != 1;
}

static int write_row(void *context, size_t y, const void *row)
{
    return fwrite(row, result_row_bytes, 1, stdout) != 1;
}

int main(void)
{
    memset(in, GREY, sizeof in);
    first_resize();

    const l2opt_image source = {in, 640, 480, 3, L2OPT_U8}, result = {out, 800, 600, 3, L2OPT_U8};
    l2opt_table *table;
    double sigma = 0.6;
    l2opt_status status =
        l2opt_table_create_custom(gaussian, &sigma, 2.5, 0, L2OPT_LOOKUP_LINEAR, &table);
    expect_grey("images", status == L2OPT_OK ? turn(source, result, table, 0.3) : status);

    l2opt_options_ex options = {.size = sizeof options, .antiring = 1, .flags = L2OPT_LINEAR_LIGHT};
    status = l2opt_resize_ex(&source, &result, table, &options);
    expect_grey("anti-ringing and linear light", status);

    l2opt_plan *plan;
    status = l2opt_plan_resize(&source, &result, table, NULL, &plan);
    expect_grey("plans", status == L2OPT_OK ? run_in_bands(source, result, plan) : status);

    status = l2opt_plan_stream(plan, read_row, write_row, NULL, NULL);
    l2opt_plan_destroy(plan);
    l2opt_table_destroy(table);
    return status != L2OPT_OK;
}
/* NOLINTEND(bugprone-narrowing-conversions,misc-unused-parameters) */
