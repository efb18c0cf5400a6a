#include "launch/run.h"

#include "launch/environment.h"
#include "launch/home.h"
#include "launch/launch.h"
#include "launch/text.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static void add_pkg_config_files(const char *home)
{
    char *magick = l2_home_entry(home, "pkgconfig");
    if (!magick)
        return;
    char *ours = l2_format("%s/../pkgconfig", home);
    l2_variable_prepend("PKG_CONFIG_PATH", ours);
    l2_variable_prepend("PKG_CONFIG_PATH", magick);
    free(ours);
    free(magick);
}

bool l2_turn_on(const char *home)
{
    if (!l2_environment_add_hook(home))
        return false;
    /* A program built with AddressSanitizer refuses to start after any preloaded library. */
    l2_variable_prepend("ASAN_OPTIONS", "verify_asan_link_order=0");
    if (!getenv("PATH"))
        l2_variable_set("PATH", "/usr/local/bin:/usr/bin:/bin");
    char *stand_ins = l2_format("%s/bin", home);
    l2_variable_prepend("PATH", stand_ins);
    free(stand_ins);
    add_pkg_config_files(home);
    return true;
}

int l2_become(const char *program, char **arguments)
{
    execvp(program, arguments);
    const int error = errno;
    fprintf(stderr, "l2opt: cannot run %s: %s\n", program, strerror(error));
    return error == ENOENT ? L2_EXIT_NOT_FOUND : L2_EXIT_CANNOT_RUN;
}

int l2_run(const char *home, char **command)
{
    if (!l2_turn_on(home))
        return EXIT_FAILURE;
    /* Modules fit one flavour, and ImageMagick 6 reads the same variables. So they are set for a
     * whole command only where the home is tied to one ImageMagick. Elsewhere the stand-ins do it.
     */
    char *tied = l2_home_entry(home, "magick");
    l2_stock_command stock;
    if (tied && l2_stock_command_find(home, "magick", &stock)) {
        l2_environment_add_modules(home, &stock);
        l2_stock_command_release(&stock);
    }
    free(tied);
    return l2_become(command[0], command);
}

int l2_command_run(int argc, char **argv)
{
    const int first = argc > 1 && strcmp(argv[1], "--") == 0 ? 2 : 1;
    if (first >= argc || (first == 1 && argv[1][0] == '-')) {
        fputs("l2opt: run needs a command, as in 'l2opt run magick -version'\n", stderr);
        return L2_EXIT_BAD_USAGE;
    }
    return l2_run(l2_home(), argv + first);
}

int l2_refuse_arguments(const char *subcommand)
{
    fprintf(stderr, "l2opt: %s takes no arguments\n", subcommand);
    return L2_EXIT_BAD_USAGE;
}
