#include "launch/environment.h"

#include "launch/home.h"
#include "launch/text.h"

#include <stdlib.h>
#include <string.h>

/* Lists the folders that were added below, to tell them from the user's own. */
#define ADDED_FOLDERS "L2OPT_ADDED_FOLDERS"

static const struct {
    const char *variable;
    const char *folder;
} module_paths[] = {
    {"MAGICK_CODER_MODULE_PATH", "coders"},
    {"MAGICK_CODER_FILTER_PATH", "filters"},  /* ImageMagick 7.1.1 */
    {"MAGICK_FILTER_MODULE_PATH", "filters"}, /* ImageMagick 7.1.2 */
};
#define MODULE_PATHS (sizeof module_paths / sizeof *module_paths)

static bool is_named(const char *path, const char *name)
{
    return strncmp(l2_base_name(path), name, strlen(name)) == 0;
}

void l2_environment_remove_hook(void)
{
    const char *preloads = getenv("LD_PRELOAD");
    if (!preloads || !strstr(preloads, "libl2opt-hook.so"))
        return;
    /* The loader also takes spaces as separators. */
    char *list = l2_format("%s", preloads);
    for (char *space = list; (space = strchr(space, ' '));)
        *space = ':';
    l2_variable_set("LD_PRELOAD", list);
    free(list);
    l2_variable_filter("LD_PRELOAD", is_named, "libl2opt-hook.so");
}

bool l2_environment_add_hook(const char *home)
{
    char *hook = l2_home_hook(home);
    if (!hook)
        return false;
    l2_environment_remove_hook();
    /* Last, since a sanitizer's runtime or an allocator that the user preloads must stay first. */
    l2_variable_append("LD_PRELOAD", hook);
    free(hook);
    return true;
}

static bool is_in(const char *entry, const char *list)
{
    return l2_list_has(list, entry);
}

static void remove_added_folders(void)
{
    const char *added = getenv(ADDED_FOLDERS);
    if (!added)
        return;
    for (size_t i = 0; i < MODULE_PATHS; i++)
        l2_variable_filter(module_paths[i].variable, is_in, added);
    l2_variable_filter("MAGICK_CONFIGURE_PATH", is_in, added);
    l2_variable_set(ADDED_FOLDERS, NULL);
}

static void add_folder(const char *variable, const char *folder)
{
    if (l2_list_has(getenv(variable), folder))
        return;
    l2_variable_append(variable, folder);
    l2_variable_append(ADDED_FOLDERS, folder);
}

void l2_environment_add_modules(const char *home, const l2_stock_command *stock)
{
    remove_added_folders();
    /* A module path replaces ImageMagick's built-in one. Without knowing that, leave it be. */
    if (!stock->modules)
        return;
    char *private_config = l2_home_entry(home, "config");
    if (private_config)
        add_folder("MAGICK_CONFIGURE_PATH", private_config);
    for (size_t i = 0; i < MODULE_PATHS; i++) {
        const char *variable = module_paths[i].variable;
        char *own = l2_format("%s/%s", stock->modules, module_paths[i].folder);
        char *ours = l2_format("%s/%s/%s", home, stock->flavour, module_paths[i].folder);
        if (private_config || !getenv(variable))
            add_folder(variable, own);
        add_folder(variable, ours);
        free(ours);
        free(own);
    }
    free(private_config);
}

void l2_environment_add_codecs(const char *home, const l2_stock_command *stock)
{
    char *private_config = l2_home_entry(home, "config");
    if (private_config && stock->modules) {
        char *plugins = l2_format("%s/../../libheif/plugins", stock->modules);
        l2_variable_set("LIBHEIF_PLUGIN_PATH", plugins);
        free(plugins);
    }
    free(private_config);
}
