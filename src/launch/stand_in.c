/* l2opt-launch. Under the name of an ImageMagick command, it becomes that command with the plugin
 * loaded. Under its own name, it is `l2opt run` for the home that it lies in. */
#include "launch/run.h"
#include "launch/text.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int main(int argc, char **argv)
{
    const bool own_name = argc < 1 || strcmp(l2_base_name(argv[0]), "l2opt-launch") == 0;
    if (own_name && argc < 2) {
        fputs("usage: l2opt-launch COMMAND [ARGUMENT...]\n", stderr);
        return EXIT_FAILURE;
    }
    char own_path[PATH_MAX] = "";
    const bool found = readlink("/proc/self/exe", own_path, sizeof own_path - 1) > 0;
    l2_cut_base_name(own_path);
    const char *home = found ? own_path : L2_INSTALLED_HOME;
    return own_name ? l2_run(home, argv + 1) : l2_become_magick(home, argv, NULL);
}
