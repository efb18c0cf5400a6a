/* l2opt env: prints the variables that turn the plugin on, for a shell or for a service. */
#include "launch/home.h"
#include "launch/launch.h"
#include "launch/run.h"
#include "launch/stock.h"
#include "launch/text.h"
#include "memory/huge_pages.h"
#include "settings/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define SERVICE_PATH "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin"

static void print_export(const char *name)
{
    const char *value = getenv(name);
    if (!value)
        return;
    char *quoted = l2_shell_quote(value, false);
    printf("export %s=%s\n", name, quoted);
    free(quoted);
}

static int print_for_shell(const char *home, bool preloads)
{
    if (!l2_turn_on(home))
        return EXIT_FAILURE;
    print_export("PATH");
    if (preloads) {
        print_export("LD_PRELOAD");
        print_export("ASAN_OPTIONS");
        print_export("PKG_CONFIG_PATH");
    }
    return EXIT_SUCCESS;
}

/* The stand-ins, the usual folders, and that of ImageMagick if it is elsewhere. Not this shell's
 * PATH, which is its user's own. */
static void set_service_path(const char *home)
{
    l2_stock_command stock;
    char *tied = l2_home_entry(home, "magick");
    const bool found = l2_stock_command_find(home, "magick", &stock);
    l2_variable_set("PATH", SERVICE_PATH);
    if (found && !tied) {
        l2_cut_base_name(stock.path);
        if (*stock.path == '/' && !l2_list_has(SERVICE_PATH, stock.path))
            l2_variable_prepend("PATH", stock.path);
    }
    if (found)
        l2_stock_command_release(&stock);
    free(tied);
    char *stand_ins = l2_format("%s/bin", home);
    l2_variable_prepend("PATH", stand_ins);
    free(stand_ins);
}

/* systemd and Docker read quotes differently, so a value must need none. */
static bool print_plain(const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *value = getenv(names[i]);
        if (value && strpbrk(value, " \t\r\n\"'\\$`#")) {
            fprintf(stderr, "l2opt: a service's %s cannot hold spaces, quotes or such signs\n",
                    names[i]);
            return false;
        }
    }
    for (size_t i = 0; i < count; i++) {
        const char *value = getenv(names[i]);
        if (value && *value)
            printf("%s=%s\n", names[i], value);
    }
    return true;
}

static int print_for_service(const char *home)
{
    char *hook = l2_home_hook(home), *real_home = realpath(home, NULL);
    if (hook) {
        l2_variable_set("LD_PRELOAD", hook);
        set_service_path(real_home ? real_home : home);
    }
    const char *names[4 + L2_SETTING_COUNT] = {"PATH", "LD_PRELOAD", "L2OPT_ISA",
                                               L2_HUGE_PAGES_VARIABLE};
    for (size_t i = 0; i < L2_SETTING_COUNT; i++)
        names[4 + i] = l2_settings_table[i].variable;
    const bool printed = hook && print_plain(names, sizeof names / sizeof *names);
    free(hook);
    free(real_home);
    return printed ? EXIT_SUCCESS : EXIT_FAILURE;
}

int l2_command_env(int argc, char **argv)
{
    if (argc == 1 || (argc == 2 && strcmp(argv[1], "--commands") == 0))
        return print_for_shell(l2_home(), argc == 1);
    if (argc == 2 && strcmp(argv[1], "--service") == 0)
        return print_for_service(l2_home());
    fputs("l2opt: env takes no arguments but one of --commands and --service\n", stderr);
    return L2_EXIT_BAD_USAGE;
}
