/* Keeps the launcher's changes to the environment from the delegates that ImageMagick starts.
 *
 * L2OPT_RESTORE lists variables, separated by spaces. Each gets the value of L2OPT_SAVED_<name>
 * back, or is unset if there is none. */
#undef _FORTIFY_SOURCE /* see local.am */
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void restore(const char *name)
{
    char saved_name[128];
    (void)snprintf(saved_name, sizeof saved_name, "L2OPT_SAVED_%s", name);
    const char *saved = getenv(saved_name);
    if (saved)
        setenv(name, saved, 1);
    else
        unsetenv(name);
    unsetenv(saved_name);
}

__attribute__((constructor)) static void restore_environment(void)
{
    const char *list = getenv("L2OPT_RESTORE");
    /* A wrapper script may stand between the launcher and the real command. */
    if (!list || !dlsym(RTLD_DEFAULT, "MagickCoreGenesis"))
        return;
    char names[256], *rest;
    (void)snprintf(names, sizeof names, "%s", list);
    for (char *name = strtok_r(names, " ", &rest); name; name = strtok_r(NULL, " ", &rest))
        restore(name);
    unsetenv("L2OPT_RESTORE");
}
