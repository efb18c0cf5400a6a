/* l2opt list */
#include "cli/cli.h"

#include "analysis/spectrum.h"

#include <stdlib.h>

int l2_command_list(int argc, char **argv)
{
    bool only_names = false;
    const l2_option options[] = {{"names", .flag = &only_names}, {0}};
    if (!l2_read_arguments(argc, argv, options, NULL))
        return L2_EXIT_USAGE;
    if (!only_names)
        printf("%-10s %7s %8s %10s\n", "Kernel", "Support", "FAE", "Peak gain");
    for (size_t i = 0; l2opt_kernel_at(i); i++) {
        const l2opt_kernel *kernel = l2opt_kernel_at(i);
        if (only_names)
            puts(kernel->name);
        else
            printf("%-10s %7zu %8.5f %10.3f%s\n", kernel->name, kernel->support, l2_fae(kernel),
                   l2_peak_gain(kernel).gain,
                   kernel->follows_edges ? "  (along one axis; it enlarges along edges)" : "");
    }
    return EXIT_SUCCESS;
}
