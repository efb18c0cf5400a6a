/* Resizes 8-bit RGB to 16 bits on its way through a pipe. Only a few rows are ever held, so neither
 * image need fit in memory.
 *
 *     cc stream.c $(pkg-config --cflags --libs l2opt) -o stream
 *     ./stream 200000 100000 50000 25000 <in.rgb >out.rgb
 */
#include <l2opt.h>

#include <stdio.h>
#include <stdlib.h>

typedef struct transfer {
    l2opt_image source, result; /* a plan looks only at their shapes, so they have no pixels */
    const char *error;
} transfer;

static l2opt_image rgb_shape(const char *width, const char *height, l2opt_sample sample)
{
    return (l2opt_image){.width = strtoul(width, NULL, 10),
                         .height = strtoul(height, NULL, 10),
                         .channels = 3,
                         .sample = sample};
}

static int read_row(void *context, size_t y, void *row)
{
    transfer *t = context;
    (void)y; /* rows come in order */
    if (fread(row, 3, t->source.width, stdin) != t->source.width)
        t->error = "the input is too short";
    return t->error != NULL;
}

static int write_row(void *context, size_t y, const void *row)
{
    transfer *t = context;
    if (fwrite(row, 6, t->result.width, stdout) != t->result.width ||
        (y + 1 == t->result.height && fflush(stdout) != 0))
        t->error = "cannot write the result";
    return t->error != NULL;
}

int main(int argc, char **argv)
{
    if (argc != 5) {
        fputs("usage: stream WIDTH HEIGHT NEW_WIDTH NEW_HEIGHT <in.rgb >out.rgb\n", stderr);
        return 2;
    }
    transfer t = {.source = rgb_shape(argv[1], argv[2], L2OPT_U8),
                  .result = rgb_shape(argv[3], argv[4], L2OPT_U16)};
    l2opt_table *table;
    l2opt_plan *plan = NULL;
    l2opt_status status =
        l2opt_table_create(l2opt_kernel_find("L2Opt3"), 0, L2OPT_LOOKUP_LINEAR, &table);
    if (status == L2OPT_OK)
        status = l2opt_plan_resize(&t.source, &t.result, table, NULL, &plan);
    if (status == L2OPT_OK)
        status = l2opt_plan_stream(plan, read_row, write_row, &t, NULL);
    l2opt_plan_destroy(plan);
    l2opt_table_destroy(table);
    if (status != L2OPT_OK)
        fprintf(stderr, "stream: %s\n", t.error ? t.error : l2opt_status_text(status));
    return status != L2OPT_OK;
}
