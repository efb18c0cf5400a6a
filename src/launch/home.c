#include "launch/home.h"

#include "launch/text.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *l2_home(void)
{
    const char *home = getenv("L2OPT_HOME");
    return home && *home ? home : L2_INSTALLED_HOME;
}

char *l2_home_entry(const char *home, const char *name)
{
    char *path = l2_format("%s/%s", home, name);
    if (access(path, F_OK) == 0)
        return path;
    free(path);
    return NULL;
}

char *l2_home_library(const char *home, const char *name)
{
    char *libraries = l2_format("%s", home);
    l2_cut_base_name(libraries);
    char *path = l2_home_entry(libraries, name);
    if (!path) {
        fprintf(stderr,
                "l2opt: %s/%s is missing. Install l2opt again, with ImageMagick 7 present.\n",
                libraries, name);
    } else if (strpbrk(path, " :")) {
        fprintf(stderr, "l2opt: LD_PRELOAD cannot hold %s, which has a space or a colon.\n", path);
        free(path);
        path = NULL;
    }
    free(libraries);
    return path;
}

char *l2_home_hook(const char *home)
{
    return l2_home_library(home, "libl2opt-hook.so");
}
