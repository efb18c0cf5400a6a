/* l2opt table and l2opt response: a kernel and its Fourier transform, as CSV. */
#include "cli/cli.h"

#include "analysis/spectrum.h"
#include "kernel/table.h"

#include <stdlib.h>

int l2_command_table(int argc, char **argv)
{
    size_t size = 0;
    bool aliasing = false;
    const l2_option options[] = {
        {"table-size", .whole = &size, .least = 1, .most = L2_MAX_TABLE_SIZE},
        {"aliasing", .flag = &aliasing},
        {0},
    };
    const l2opt_kernel *kernel;
    if (!l2_read_arguments(argc, argv, options, &kernel))
        return L2_EXIT_USAGE;
    if (size == 0)
        size = l2_default_table_size((double)kernel->support);

    puts(aliasing ? "x,aliasing" : "x,weight");
    for (size_t i = 0; i <= kernel->support * size && !ferror(stdout); i++) {
        const double x = (double)i / (double)size;
        const double y = aliasing ? l2_aliasing_term(kernel, x) : l2opt_kernel_value(kernel, x);
        printf("%.15g,%.15g\n", x, y + 0.0); /* adding 0 turns -0 into 0 */
    }
    return EXIT_SUCCESS;
}

int l2_command_response(int argc, char **argv)
{
    double end = 2;
    size_t steps = 1000;
    const l2_option options[] = {
        {"to", .real = &end, .least = 0.001, .most = 100},
        {"steps", .whole = &steps, .least = 1, .most = 1000000},
        {0},
    };
    const l2opt_kernel *kernel;
    if (!l2_read_arguments(argc, argv, options, &kernel))
        return L2_EXIT_USAGE;

    puts("frequency,gain");
    for (size_t i = 0; i <= steps && !ferror(stdout); i++) {
        const double frequency = end * (double)i / (double)steps;
        printf("%.12g,%.12g\n", frequency, l2_response(kernel, frequency));
    }
    return EXIT_SUCCESS;
}
