#include "launch/stock.h"

#include "launch/home.h"
#include "launch/text.h"

#include <ctype.h>
#include <dirent.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

/* ImageMagick's commands and the stand-in are small. The names that they need come early. */
#define INSPECTED_BYTES ((size_t)1 << 20)

/* Every stand-in holds this text, so it is known as one under any name, be it a link, a copy or
 * part of another installation. */
static const char stand_in_mark[] = "l2opt: this program is a stand-in";

static char *flavour_in(const char *bytes, size_t size)
{
    static const char soname[] = "libMagickCore-7.";
    const char *found = memmem(bytes, size, soname, strlen(soname));
    if (!found)
        return NULL;
    const char *start = found + strlen(soname);
    const char *end = start;
    while (end < bytes + size && isalnum((unsigned char)*end))
        end++;
    return end > start ? l2_format("%.*s", (int)(end - start), start) : NULL;
}

/* Whether a path is a program other than a stand-in. If so, also reads its flavour. */
static bool inspect(const char *path, char **flavour)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || access(path, X_OK) != 0)
        return false;
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return true;
    const size_t size =
        (size_t)status.st_size < INSPECTED_BYTES ? (size_t)status.st_size : INSPECTED_BYTES;
    char *bytes = mmap(NULL, size, PROT_READ, MAP_PRIVATE, file, 0);
    close(file);
    if (bytes == MAP_FAILED)
        return true;
    const bool stand_in = memmem(bytes, size, stand_in_mark, sizeof stand_in_mark) != NULL;
    if (!stand_in)
        *flavour = flavour_in(bytes, size);
    munmap(bytes, size);
    return !stand_in;
}

static char *search_path(const char *name, char **flavour)
{
    const char *path = getenv("PATH");
    char *folders = l2_format("%s", path ? path : "/usr/local/bin:/usr/bin:/bin");
    char *found = NULL;
    for (char *rest = folders; rest && !found;) {
        const char *folder = strsep(&rest, ":");
        char *candidate = l2_format("%s/%s", *folder ? folder : ".", name);
        if (inspect(candidate, flavour))
            found = candidate;
        else
            free(candidate);
    }
    free(folders);
    return found;
}

/* Of the folders ImageMagick-7.* in a library folder, the newest that has a flavour's modules. */
static char *newest_modules(const char *libraries, const char *flavour)
{
    static const char stem[] = "ImageMagick-7";
    DIR *folder = opendir(libraries);
    if (!folder)
        return NULL;
    char *newest = NULL;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (strncmp(entry->d_name, stem, strlen(stem)) != 0)
            continue;
        char *modules = l2_format("%s/%s/modules-%s", libraries, entry->d_name, flavour);
        if (access(modules, F_OK) == 0 && (!newest || strverscmp(modules, newest) > 0)) {
            free(newest);
            newest = modules;
        } else {
            free(modules);
        }
    }
    closedir(folder);
    return newest;
}

/* The folder's name holds ImageMagick's version, which an upgrade changes, so it is looked up on
 * every start and not recorded when the plugin is built. */
static char *find_modules(const char *command, const char *flavour)
{
    static const char *const library_folders[] = {"lib/" L2_MULTIARCH, "lib64", "lib"};
    char *prefix = realpath(command, NULL);
    if (!prefix)
        return NULL;
    l2_cut_base_name(prefix);
    l2_cut_base_name(prefix);
    char *modules = NULL;
    for (size_t i = 0; !modules && i < sizeof library_folders / sizeof *library_folders; i++) {
        char *libraries = l2_format("%s/%s", prefix, library_folders[i]);
        modules = newest_modules(libraries, flavour);
        free(libraries);
    }
    free(prefix);
    return modules;
}

bool l2_stock_command_find(const char *home, const char *name, l2_stock_command *stock)
{
    *stock = (l2_stock_command){.path = l2_home_entry(home, "magick")};
    if (!stock->path || !inspect(stock->path, &stock->flavour)) {
        free(stock->path);
        stock->path = search_path(name, &stock->flavour);
    }
    if (stock->path && stock->flavour)
        stock->modules = find_modules(stock->path, stock->flavour);
    return stock->path != NULL;
}

bool l2_stock_command_on_path(l2_stock_command *stock)
{
    *stock = (l2_stock_command){0};
    stock->path = search_path("magick", &stock->flavour);
    return stock->path != NULL;
}

void l2_stock_command_release(l2_stock_command *stock)
{
    free(stock->path);
    free(stock->flavour);
    free(stock->modules);
}
